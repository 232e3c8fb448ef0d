package org.treemerge.internal.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.treemerge.internal.tree.Tree;

/**
 * How the inner edges of a result stand to those of a reference. Both are unrooted trees or forests
 * in which no taxon occurs twice, and are cut down to the taxa that they have in common. A
 * component is held against the other side's tree restricted to the component's taxa.
 *
 * @param taxa those in both
 * @param shared the result's edges that the reference has too
 * @param conflicting the result's edges that contradict an edge of the reference
 * @param overlapping the reference's edges that two components of the result both run along
 */
public record Comparison(
    int taxa,
    int taxaOnlyInReference,
    int taxaOnlyInResult,
    int referenceEdges,
    int resultEdges,
    int shared,
    int conflicting,
    int overlapping) {

  public static Comparison of(Tree reference, Tree result) {
    return of(List.of(reference), List.of(result));
  }

  public static Comparison of(Tree reference, List<Tree> result) {
    return of(List.of(reference), result);
  }

  public static Comparison of(List<Tree> reference, List<Tree> result) {
    Map<String, Integer> inReference = componentOfTaxon(reference);
    Map<String, Integer> inResult = componentOfTaxon(result);
    int shared = 0;
    int conflicting = 0;
    int overlapping = 0;
    int taxa = 0;
    for (Tree tree : reference) {
      List<String> common = taxaAmong(tree, inResult.keySet());
      taxa += common.size();
      Splits whole = new Splits(tree, Splits.numbered(common));
      int[] users = new int[tree.size()];
      Set<Long> overlaps = new HashSet<>();
      for (Map.Entry<Integer, List<String>> part :
          common.stream().collect(Collectors.groupingBy(inResult::get)).entrySet()) {
        if (part.getValue().size() < 2) {
          continue;
        }
        Map<String, Integer> numbers = Splits.numbered(part.getValue());
        Splits expected = new Splits(tree, numbers);
        Splits found = new Splits(result.get(part.getKey()), numbers);
        Set<Long> keys = found.inner().keySet();
        keys.retainAll(expected.inner().keySet());
        shared += keys.size();
        conflicting += expected.contradictions(found);
        for (int node = 1; node < tree.size(); node++) {
          if (expected.spans(node) && ++users[node] > 1) {
            overlaps.add(whole.key(node));
          }
        }
      }
      overlapping += overlaps.size();
    }
    return new Comparison(
        taxa,
        inReference.size() - taxa,
        inResult.size() - taxa,
        innerEdges(reference, inResult.keySet()),
        innerEdges(result, inReference.keySet()),
        shared,
        conflicting,
        overlapping);
  }

  /** The tree with its inner edges of at most this length contracted. */
  public static Tree collapse(Tree tree, double length) {
    List<Tree.Node> nodes = new ArrayList<>(List.of(tree.node(0)));
    int[] keptAs = new int[tree.size()];
    List<Integer> top = tree.children(0);
    for (int node = 1; node < tree.size(); node++) {
      Tree.Node old = tree.node(node);
      // A root with two children lies inside one edge of the unrooted tree.
      double unrooted =
          old.parent() == 0 && top.size() == 2
              ? tree.node(top.get(0)).length() + tree.node(top.get(1)).length()
              : old.length();
      if (!tree.isLeaf(node) && unrooted <= length) {
        keptAs[node] = keptAs[old.parent()];
      } else {
        keptAs[node] = nodes.size();
        nodes.add(new Tree.Node(keptAs[old.parent()], old.name(), old.length(), old.edge()));
      }
    }
    return new Tree(nodes);
  }

  /** The reference's edges that the result lacks. */
  public int missing() {
    return Math.max(0, referenceEdges - shared);
  }

  /** The result's edges that the reference lacks: false ones, if the reference is the truth. */
  public int extra() {
    return Math.max(0, resultEdges - shared);
  }

  /** The edges that only one side has. */
  public int robinsonFoulds() {
    return missing() + extra();
  }

  private static Map<String, Integer> componentOfTaxon(List<Tree> forest) {
    Map<String, Integer> components = new HashMap<>();
    for (int component = 0; component < forest.size(); component++) {
      for (String taxon : forest.get(component).taxa(0)) {
        components.put(taxon, component);
      }
    }
    return components;
  }

  private static List<String> taxaAmong(Tree tree, Set<String> taxa) {
    return tree.taxa(0).stream().filter(taxa::contains).toList();
  }

  private static int innerEdges(List<Tree> forest, Set<String> taxa) {
    return forest.stream()
        .mapToInt(tree -> new Splits(tree, Splits.numbered(taxaAmong(tree, taxa))).inner().size())
        .sum();
  }
}
