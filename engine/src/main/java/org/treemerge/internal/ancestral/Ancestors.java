package org.treemerge.internal.ancestral;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.count.Counter;
import org.treemerge.internal.count.Sequences;
import org.treemerge.internal.count.Workspace;
import org.treemerge.internal.tree.Tree;
import org.treemerge.internal.tree.Tree.Node;

/**
 * A sequence for each inner node of some trees, as recipes that slabs follow.
 *
 * @param trees the trees, with their inner nodes named
 * @param nodes the inner nodes, tree by tree in preorder
 * @param sequences wants one sequence for each of {@code nodes}, in order
 */
public record Ancestors(List<Tree> trees, List<Ancestor> nodes, Sequences sequences) {
  /**
   * An inner node.
   *
   * @param span the first and last taxa below it, whose last common ancestor it is
   * @param estimatedError about what share of the sites of its sequence are wrong
   */
  public record Ancestor(String name, List<String> span, int taxa, double estimatedError) {}

  /**
   * Learns on all states of the data, also where trees are inferred from fewer.
   *
   * @param trees without nodes of degree two, but for a root
   * @param rateVariance of the rates over sites; zero or less for one rate
   */
  public static Ancestors learn(Counter counter, List<Tree> trees, double rateVariance) {
    Map<String, Integer> taxa = new HashMap<>();
    counter.shape().names().forEach(name -> taxa.put(name, taxa.size()));
    String prefix = freePrefix(counter.shape().names());
    List<int[]> taxonOfNode = trees.stream().map(tree -> taxonOfNode(tree, taxa)).toList();
    Rehearsal rehearsal = new Rehearsal(counter, cherries(trees, taxonOfNode), rateVariance);
    int planes = counter.shape().dataType().planes();

    List<Tree> named = new ArrayList<>();
    List<Ancestor> ancestors = new ArrayList<>();
    List<Integer> wanted = new ArrayList<>();
    for (int index = 0; index < trees.size(); index++) {
      Tree tree = trees.get(index);
      int[] taxon = taxonOfNode.get(index);
      int[] sequences = Votes.learn(tree, leaf -> taxon[leaf], counter.recipes(), planes);
      double[] errors = rehearsal.errors(tree, taxon);
      List<Node> nodes = new ArrayList<>();
      for (int node = 0; node < tree.size(); node++) {
        Node old = tree.node(node);
        String name = tree.isLeaf(node) ? old.name() : prefix + (ancestors.size() + 1);
        nodes.add(new Node(old.parent(), name, old.length(), old.edge()));
        if (!tree.isLeaf(node)) {
          ancestors.add(new Ancestor(name, tree.span(node), tree.leaves(node), errors[node]));
          wanted.add(sequences[node]);
        }
      }
      named.add(new Tree(nodes));
    }
    int[] numbers = wanted.stream().mapToInt(Integer::intValue).toArray();
    return new Ancestors(named, ancestors, counter.recipes().excerpt(numbers));
  }

  /** The sequences of {@link #nodes}, for an alignment whose slabs are all here, in order. */
  public List<String> spell(DataType type, List<Slab> slabs) {
    List<StringBuilder> texts = nodes.stream().map(node -> new StringBuilder()).toList();
    Letters letters = new Letters(type);
    Workspace workspace = new Workspace(0);
    for (Slab slab : slabs) {
      workspace.withRows(
          slab,
          sequences,
          rows -> {
            for (int node = 0; node < rows.length; node++) {
              texts.get(node).append(letters.spell(rows[node], slab.range().sites()));
            }
          });
    }
    return texts.stream().map(StringBuilder::toString).toList();
  }

  /** A start for the nodes' names with which none is a taxon's. */
  private static String freePrefix(List<String> names) {
    String prefix = "Node";
    while (isTaken(prefix, names)) {
      prefix += "_";
    }
    return prefix;
  }

  private static boolean isTaken(String prefix, List<String> names) {
    return names.stream()
        .anyMatch(name -> name.startsWith(prefix) && name.matches(prefix + "\\d+"));
  }

  private static int[] taxonOfNode(Tree tree, Map<String, Integer> taxa) {
    int[] taxon = new int[tree.size()];
    for (int node = 0; node < taxon.length; node++) {
      String name = tree.node(node).name();
      taxon[node] = tree.isLeaf(node) ? Objects.requireNonNull(taxa.get(name), name) : Tree.NONE;
    }
    return taxon;
  }

  /** Sister taxa, two by two. */
  private static int[] cherries(List<Tree> trees, List<int[]> taxonOfNode) {
    List<Integer> pairs = new ArrayList<>();
    for (int index = 0; index < trees.size(); index++) {
      Tree tree = trees.get(index);
      for (int node = 0; node < tree.size(); node++) {
        List<Integer> leaves = tree.children(node).stream().filter(tree::isLeaf).toList();
        for (int leaf : leaves.subList(0, leaves.size() / 2 * 2)) {
          pairs.add(taxonOfNode.get(index)[leaf]);
        }
      }
    }
    return pairs.stream().mapToInt(Integer::intValue).toArray();
  }
}
