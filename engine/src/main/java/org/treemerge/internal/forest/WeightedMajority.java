package org.treemerge.internal.forest;

import java.util.Arrays;
import org.treemerge.internal.count.RecipeBook;
import org.treemerge.internal.count.Rule;

/**
 * Recursive majority of depth 3, with each voter weighted as current through resistors: an edge
 * resists by its length, and a voter by its own noise. A close vote leaves the site unknown.
 */
public final class WeightedMajority extends Learner {
  private static final int DEPTH = 3;

  /** With rounding, the weights then add up to six binary digits at most. */
  private static final int TOTAL_WEIGHT = 56;

  private static final double LEAST_RESISTANCE = 1e-7;

  public WeightedMajority(Forest forest, RecipeBook recipes, int planes) {
    super(forest, recipes, planes);
  }

  @Override
  int[] voters(int clade) {
    int[] voters = new int[1 << DEPTH];
    return Arrays.copyOf(voters, collect(clade, DEPTH, voters, 0));
  }

  @Override
  int learn(int clade, int[] voters) {
    int[] weights = new int[voters.length];
    share(clade, DEPTH, TOTAL_WEIGHT, weights, 0);
    noise[clade] = resistance(clade, DEPTH);
    return recipe(Rule.CLEAR_MAJORITY, voters, weights);
  }

  private int collect(int clade, int depth, int[] voters, int count) {
    if (depth == 0 || forest.isLeaf(clade)) {
      voters[count] = clade;
      return count + 1;
    }
    int first = collect(forest.child(clade, 0), depth - 1, voters, count);
    return collect(forest.child(clade, 1), depth - 1, voters, first);
  }

  private int share(int clade, int depth, double current, int[] weights, int count) {
    if (depth == 0 || forest.isLeaf(clade)) {
      // Even the farthest voter has a say where all others have gaps.
      weights[count] = (int) Math.max(1, Math.round(current));
      return count + 1;
    }
    double left = conductance(forest.child(clade, 0), depth - 1);
    double right = conductance(forest.child(clade, 1), depth - 1);
    double each = current / (left + right);
    int first = share(forest.child(clade, 0), depth - 1, each * left, weights, count);
    return share(forest.child(clade, 1), depth - 1, each * right, weights, first);
  }

  private double resistance(int clade, int depth) {
    if (depth == 0 || forest.isLeaf(clade)) {
      return noise[clade];
    }
    return 1
        / (conductance(forest.child(clade, 0), depth - 1)
            + conductance(forest.child(clade, 1), depth - 1));
  }

  /** Through the clade's edge and the clade. */
  private double conductance(int clade, int depth) {
    return 1 / (Math.max(forest.length(clade), LEAST_RESISTANCE) + resistance(clade, depth));
  }
}
