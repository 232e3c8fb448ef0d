package org.treemerge.internal.model;

import org.treemerge.internal.count.JointCounts;
import org.treemerge.internal.count.Quartet;
import org.treemerge.internal.forest.FourPoint;

/** The paralinear distances within a quartet, and how its sites move them. */
public final class QuartetFit {
  private final JointCounts counts;
  private final int states;
  private final Paralinear[] pairs = new Paralinear[Quartet.PAIRS];

  public QuartetFit(JointCounts counts) {
    this(counts, counts.states());
  }

  private QuartetFit(JointCounts counts, int states) {
    this.counts = counts;
    this.states = states;
    for (int pair = 0; pair < pairs.length; pair++) {
      double[] full = counts.table(pair);
      double[] table = new double[states * states];
      for (int cell = 0; cell < full.length; cell++) {
        table[reduced(cell)] += full[cell];
      }
      pairs[pair] = new Paralinear(table, states);
    }
  }

  /** The same quartet on its first plane alone: for DNA, purines against pyrimidines. */
  public QuartetFit twoStates() {
    return new QuartetFit(counts, 2);
  }

  public JointCounts counts() {
    return counts;
  }

  public FourPoint distances(Model model) {
    double[] six = new double[pairs.length];
    for (int pair = 0; pair < six.length; pair++) {
      six[pair] = pairs[pair].distance(model);
    }
    return FourPoint.of(six);
  }

  /**
   * For {@link JointCounts#dot}: to first order, what a block of sites adds to the sum of the two
   * distances of a pairing.
   */
  public double[] influence(Model model, int pairing) {
    double[][] weights = new double[pairs.length][counts.states() * counts.states()];
    for (int pair = 2 * pairing; pair < 2 * pairing + 2; pair++) {
      double[] influence = pairs[pair].influence(model, 1);
      for (int cell = 0; cell < weights[pair].length; cell++) {
        weights[pair][cell] = influence[reduced(cell)];
      }
    }
    return counts.linearForm(weights);
  }

  /** The least correlation of any pair. */
  public double weakest() {
    double weakest = 1;
    for (Paralinear pair : pairs) {
      weakest = Math.min(weakest, pair.weakest());
    }
    return weakest;
  }

  private int reduced(int cell) {
    return cell / counts.states() % states * states + cell % states;
  }
}
