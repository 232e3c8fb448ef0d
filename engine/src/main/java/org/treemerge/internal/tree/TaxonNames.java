package org.treemerge.internal.tree;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.treemerge.internal.run.InputException;
import org.treemerge.internal.tree.Tree.Node;

/**
 * Finds an alignment's taxa by the names that a user or another program gives them. Tree programs
 * swap spaces and punctuation for underscores, so a name that differs only in those matches too,
 * unless it would match two taxa.
 */
public final class TaxonNames {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final int LISTED = 5;

  private final Set<String> names;
  private final Map<String, List<String>> byLooseName = new HashMap<>();

  public TaxonNames(List<String> names) {
    this.names = new LinkedHashSet<>(names);
    for (String name : names) {
      byLooseName.computeIfAbsent(loose(name), key -> new ArrayList<>()).add(name);
    }
  }

  /** The alignment's own spelling of a name. */
  public Optional<String> find(String name) {
    if (names.contains(name)) {
      return Optional.of(name);
    }
    List<String> alike = byLooseName.getOrDefault(loose(name), List.of());
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** A sentence that helps with a name that was not found: a likely one, or the first few. */
  public String hint(String unknown) {
    String wanted = loose(unknown).toLowerCase(Locale.ROOT);
    List<String> likely = new ArrayList<>();
    for (String name : names) {
      String candidate = loose(name).toLowerCase(Locale.ROOT);
      if (candidate.contains(wanted) || differsInOnePlace(candidate, wanted)) {
        likely.add(name);
      }
    }
    return likely.isEmpty()
        ? "The alignment has " + list(List.copyOf(names)) + "."
        : "Did you mean " + list(likely) + "?";
  }

  /** The tree with the alignment's spelling at its leaves, which must be exactly the taxa. */
  public Tree respell(Tree tree, String source) {
    List<Node> nodes = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int index = 0; index < tree.size(); index++) {
      Node node = tree.node(index);
      Optional<String> taxon = tree.isLeaf(index) ? find(node.name()) : Optional.empty();
      if (tree.isLeaf(index) && taxon.isEmpty()) {
        unknown.add(node.name());
      } else if (taxon.isPresent() && !seen.add(taxon.get())) {
        throw new InputException(
            "%s: two leaves stand for '%s'. Keep one of them.".formatted(source, taxon.get()));
      }
      nodes.add(new Node(node.parent(), taxon.orElse(node.name()), node.length(), node.edge()));
    }
    List<String> absent = names.stream().filter(name -> !seen.contains(name)).toList();
    if (!unknown.isEmpty()) {
      String onlyInAlignment = absent.isEmpty() ? "" : ", and lacks " + list(absent);
      throw new InputException(
          "%s: the tree has %s, which the alignment does not%s. Give both the same taxa."
              .formatted(source, list(unknown), onlyInAlignment));
    }
    if (!absent.isEmpty()) {
      throw new InputException(
          "%s: the tree lacks %s of the alignment. Give both the same taxa."
              .formatted(source, list(absent)));
    }
    return new Tree(nodes);
  }

  /** The first few names, quoted, and how many more there are. */
  public static String list(List<String> names) {
    String first =
        names.stream()
            .limit(LISTED)
            .map(name -> "'" + name + "'")
            .collect(Collectors.joining(", "));
    return names.size() > LISTED ? first + " and " + (names.size() - LISTED) + " more" : first;
  }

  private static String loose(String name) {
    return PUNCTUATION.matcher(Normalizer.normalize(name, Normalizer.Form.NFC)).replaceAll("_");
  }

  /** Whether the two are the same but for a slip of at most two neighbouring letters. */
  private static boolean differsInOnePlace(String left, String right) {
    int shorter = Math.min(left.length(), right.length());
    int same = 0;
    while (same < shorter && left.charAt(same) == right.charAt(same)) {
      same++;
    }
    for (int back = 1; same < shorter; back++, same++) {
      if (left.charAt(left.length() - back) != right.charAt(right.length() - back)) {
        break;
      }
    }
    return same >= 3 && Math.max(left.length(), right.length()) - same <= 2;
  }
}
