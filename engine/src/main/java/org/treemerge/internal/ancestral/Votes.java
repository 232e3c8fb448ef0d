package org.treemerge.internal.ancestral;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.treemerge.internal.count.RecipeBook;
import org.treemerge.internal.count.Rule;
import org.treemerge.internal.tree.Tree;

/**
 * Writes the recipes of a tree's inner nodes. Every edge has two sides, and each side gets a
 * sequence by a vote from within it, weighted as current through resistors. A node's own sequence
 * is the vote of all sides around it. Unlike the learners of the merge, this takes polytomies.
 */
final class Votes {
  private static final int TOTAL_WEIGHT = 224;
  private static final int DEPTH = 3;

  /** In a polytomy only the nearest sides vote, so that the work stays linear. */
  private static final int MOST_SIDES = 6;

  private static final double LEAST_RESISTANCE = 1e-6;

  /**
   * All that lies beyond an edge.
   *
   * @param node the edge's far end
   * @param resistance the edge's length, and the noise of the sequence at its far end
   * @param parts the sides beyond that end; none for a leaf
   */
  private record Side(int node, int sequence, double resistance, List<Side> parts) {
    double conductance() {
      return 1 / resistance;
    }

    /**
     * Of its state being the node's. By conductance, one near side would outvote two that agree.
     */
    double logOdds() {
      return StrictMath.log1p(conductance());
    }
  }

  private record Vote(int sequence, int weight) {}

  private final Tree tree;
  private final RecipeBook recipes;
  private final int planes;

  private Votes(Tree tree, RecipeBook recipes, int planes) {
    this.tree = tree;
    this.recipes = recipes;
    this.planes = planes;
  }

  /** Per node of the tree, the number of its sequence; {@code ofLeaf} gives those of the leaves. */
  static int[] learn(Tree tree, IntUnaryOperator ofLeaf, RecipeBook recipes, int planes) {
    return new Votes(tree, recipes, planes).learn(ofLeaf);
  }

  private int[] learn(IntUnaryOperator ofLeaf) {
    int[] sequences = new int[tree.size()];
    Side[] below = new Side[tree.size()];
    Side[] above = new Side[tree.size()];
    for (int node = tree.size() - 1; node >= 0; node--) {
      if (tree.isLeaf(node)) {
        sequences[node] = ofLeaf.applyAsInt(node);
        below[node] = new Side(node, sequences[node], length(node), List.of());
      } else {
        below[node] = side(node, length(node), nearest(childSides(node, below)));
      }
    }
    for (int node = 0; node < tree.size(); node++) {
      if (tree.isLeaf(node)) {
        continue;
      }
      List<Side> around = childSides(node, below);
      if (node > 0) {
        around.add(above[node]);
      }
      List<Side> sides = nearest(around);
      sequences[node] = recipe(Rule.MAJORITY, sides, Side::logOdds);
      for (int child : tree.children(node)) {
        if (!tree.isLeaf(child)) {
          List<Side> others = sides.stream().filter(side -> side.node() != child).toList();
          above[child] = side(node, length(child), others);
        }
      }
    }
    return sequences;
  }

  private List<Side> childSides(int node, Side[] below) {
    List<Side> sides = new ArrayList<>();
    tree.children(node).forEach(child -> sides.add(below[child]));
    return sides;
  }

  private static List<Side> nearest(List<Side> sides) {
    return sides.stream()
        .sorted(Comparator.comparingDouble(Side::resistance))
        .limit(MOST_SIDES)
        .toList();
  }

  private double length(int node) {
    double length = tree.node(node).length();
    return length > LEAST_RESISTANCE ? length : LEAST_RESISTANCE;
  }

  private Side side(int node, double length, List<Side> parts) {
    int sequence = recipe(Rule.CLEAR_MAJORITY, parts, Side::conductance);
    return new Side(node, sequence, length + 1 / sum(parts, Side::conductance), parts);
  }

  private int recipe(Rule rule, List<Side> sides, ToDoubleFunction<Side> say) {
    List<Vote> votes = new ArrayList<>();
    double total = sum(sides, say);
    for (Side side : sides) {
      share(side, TOTAL_WEIGHT * say.applyAsDouble(side) / total, DEPTH - 1, votes);
    }
    int[] voters = votes.stream().mapToInt(Vote::sequence).toArray();
    return recipes.learn(rule, planes, voters, votes.stream().mapToInt(Vote::weight).toArray());
  }

  private static void share(Side side, double weight, int depth, List<Vote> votes) {
    if (depth == 0 || side.parts().isEmpty()) {
      // Even the farthest voter has a say where all others have gaps.
      votes.add(new Vote(side.sequence(), (int) Math.max(1, Math.round(weight))));
      return;
    }
    double total = sum(side.parts(), Side::conductance);
    for (Side part : side.parts()) {
      share(part, weight * part.conductance() / total, depth - 1, votes);
    }
  }

  private static double sum(List<Side> sides, ToDoubleFunction<Side> value) {
    double sum = 0;
    for (Side side : sides) {
      sum += value.applyAsDouble(side);
    }
    return sum;
  }
}
