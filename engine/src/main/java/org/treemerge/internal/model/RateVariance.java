package org.treemerge.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.treemerge.internal.count.JointCounts;

/**
 * Fits the variance of rates over sites. Changes on two paths that share no edge are independent at
 * any one rate, so how far they go together measures how much rates vary.
 */
public final class RateVariance {
  private static final double LEAST = -0.99;
  private static final double GREATEST = 20;
  private static final int HALVINGS = 20;
  private static final int LEAST_SITES = 50;

  /** More quartets than this no longer sharpen the estimate. */
  private static final int ENOUGH_QUARTETS = 500;

  /** The correlations of a with b and of c with d, and the mean of their product over sites. */
  private record Paths(double sites, double first, double second, double joint) {}

  private RateVariance() {}

  /** The model with the variance that these quartets, each in its true pairing, show. */
  public static Model fit(Model model, List<JointCounts> quartets) {
    List<Paths> paths = new ArrayList<>();
    for (int index = 0; index < quartets.size(); index += quartets.size() / ENOUGH_QUARTETS + 1) {
      JointCounts counts = quartets.get(index);
      if (counts.sites() < LEAST_SITES) {
        continue;
      }
      double scale = counts.sites() * model.diversity();
      double first = counts.differing(0) / scale;
      double second = counts.differing(1) / scale;
      double both = counts.doubleMismatches() / (scale * model.diversity());
      if (first > 0 && second > 0) {
        paths.add(
            new Paths((double) counts.sites(), 1 - first, 1 - second, 1 - first - second + both));
      }
    }
    if (paths.isEmpty()) {
      return model.withRateVariance(0);
    }
    double low = LEAST;
    double high = GREATEST;
    for (int halving = 0; halving < HALVINGS; halving++) {
      Model trial = model.withRateVariance((low + high) / 2);
      double excess = 0;
      for (Paths path : paths) {
        double expected =
            trial.correlation(trial.distance(path.first) + trial.distance(path.second));
        excess += path.sites * (path.joint - expected);
      }
      if (excess > 0) {
        low = trial.rateVariance();
      } else {
        high = trial.rateVariance();
      }
    }
    return model.withRateVariance((low + high) / 2);
  }
}
