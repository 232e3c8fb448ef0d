package org.treemerge.internal.audit;

import org.treemerge.internal.count.JointCounts;
import org.treemerge.internal.model.Model;

/** What the sites that favour a pairing outright say, with no distance in between. */
final class SitePatterns {
  private static final int LEAST_SITES = 50;

  /** With more chance patterns than this expected, changes are not few, and distances do better. */
  private static final double FEW = 3;

  /** Blocks disagree when their scatter is this many times that of independent sites. */
  private static final double DISAGREEING_SCATTER = 2;

  private SitePatterns() {}

  /**
   * For data with few changes: the blocks with a favouring site, against a Poisson count of
   * parallel changes. Nothing where that does not apply.
   */
  static Score fewChanges(JointCounts[] blocks, JointCounts total, Model model) {
    int favouring = 0;
    for (JointCounts block : blocks) {
      favouring += block.favouring(0) > 0 ? 1 : 0;
    }
    double twoChanges =
        (total.singletons(0) + 1.0) * (total.singletons(1) + 1.0)
            + (total.singletons(2) + 1.0) * (total.singletons(3) + 1.0);
    double sameSite = (1 + 1.5 * Math.max(model.rateVariance(), 0)) / (double) total.sites();
    double sameState = total.states() == 2 ? 1 : 0.5;
    double expected =
        twoChanges * sameSite * sameState
            + (double) Math.max(total.favouring(1), total.favouring(2));
    if (total.sites() < LEAST_SITES || favouring == 0 || expected > FEW) {
      return Score.NOTHING;
    }
    return Score.ofTail(Tails.poisson(expected, favouring));
  }

  /** Of the sites that favour any pairing, the share for pairing 0. */
  static double concordance(JointCounts total) {
    return (double) total.favouring(0)
        / (double) (total.favouring(0) + total.favouring(1) + total.favouring(2));
  }

  /** Whether some regions favour the pairing and others a rival, beyond chance. */
  static boolean regionsDisagree(JointCounts[] blocks) {
    for (int rival = 1; rival <= 2; rival++) {
      double[] squares = new double[2];
      int informative = 0;
      for (JointCounts block : blocks) {
        double lead = (double) (block.favouring(0) - block.favouring(rival));
        long sites = block.favouring(0) + block.favouring(rival);
        if (sites > 0) {
          informative++;
          squares[lead > 0 ? 0 : 1] += lead * lead / (double) sites;
        }
      }
      // By chance alone, each direction's squares add up to half the number of blocks.
      double chance = informative / 2.0;
      if (Math.min(squares[0], squares[1]) > DISAGREEING_SCATTER * chance + 5) {
        return true;
      }
    }
    return false;
  }
}
