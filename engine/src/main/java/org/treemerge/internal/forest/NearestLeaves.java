package org.treemerge.internal.forest;

import org.treemerge.internal.count.RecipeBook;
import org.treemerge.internal.count.Rule;

/**
 * Lets a clade's nearest leaf stand for it, with its gaps filled from the next nearest. That is
 * noisier than a vote, but free of the bias that votes have when rates vary over sites.
 */
public final class NearestLeaves extends Learner {
  private static final int[] EQUAL_WEIGHTS = {1, 1};

  private final boolean[] complete;

  /** {@code complete} says which taxa have no gap to fill. */
  public NearestLeaves(Forest forest, RecipeBook recipes, int planes, boolean[] complete) {
    super(forest, recipes, planes);
    this.complete = complete;
  }

  @Override
  int[] voters(int clade) {
    return new int[] {forest.child(clade, 0), forest.child(clade, 1)};
  }

  @Override
  int learn(int clade, int[] voters) {
    int nearer = reach(voters[1]) < reach(voters[0]) ? 1 : 0;
    noise[clade] = reach(voters[nearer]);
    int nearest = sequence(voters[nearer]);
    if (nearest < complete.length && complete[nearest]) {
      return nearest;
    }
    return recipe(Rule.FIRST_KNOWN, new int[] {voters[nearer], voters[1 - nearer]}, EQUAL_WEIGHTS);
  }

  private double reach(int clade) {
    return forest.length(clade) + noise[clade];
  }
}
