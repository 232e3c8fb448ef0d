package org.treemerge.internal.audit;

import java.util.BitSet;
import org.treemerge.internal.count.RecipeBook;
import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.forest.Learner;
import org.treemerge.internal.forest.NearestLeaves;
import org.treemerge.internal.forest.WeightedMajority;
import org.treemerge.internal.model.Census;

/**
 * A tree to be audited, and the sequences that stand for its clades.
 *
 * @param unresolved both clades of each edge that only splits a polytomy, and is not claimed
 */
public record Subject(Forest forest, BitSet unresolved, Learner learned, Learner leaves) {
  /** The same tree without some taxa, which then have no vote either. */
  Subject without(int[] taxa, RecipeBook recipes, Census census) {
    Forest pruned = forest.copy();
    for (int taxon : taxa) {
      pruned.detach(taxon);
    }
    BitSet stillUnresolved = new BitSet();
    for (int edge : pruned.edges()) {
      stillUnresolved.set(edge, claimedOnPath(pruned, edge) == Forest.NONE);
    }
    int planes = census.model().planes();
    return new Subject(
        pruned,
        stillUnresolved,
        new WeightedMajority(pruned, recipes, planes),
        new NearestLeaves(pruned, recipes, planes, census.complete()));
  }

  /** One of this tree's claimed edges that lie along an inner edge of a pruned copy, or NONE. */
  int claimedOnPath(Forest pruned, int edge) {
    for (int end : new int[] {edge, pruned.opposite(edge)}) {
      if (!unresolved.get(end)) {
        return forest.edge(end);
      }
    }
    return Forest.NONE;
  }
}
