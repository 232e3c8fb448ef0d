package org.treemerge.internal.audit;

/**
 * How strongly one witness speaks for a pairing.
 *
 * @param z by how many standard errors the pairing beats the better of its rivals
 * @param tail the chance of so much evidence for it, if the quartet's middle edge has no length
 */
public record Score(double z, double tail) {
  static final Score NOTHING = new Score(Double.NEGATIVE_INFINITY, 1);

  /** The tree was chosen on the same data, so any of the three pairings might have been tested. */
  private static final int PAIRINGS = 3;

  /** The leads over the two rivals share a term. With four equal edges they correlate by this. */
  private static final double EVEN_CORRELATION = 0.5;

  /** For a pairing that leads both rivals by z or more, where the two leads are correlated. */
  static Score ofLeads(double z, double correlation) {
    return new Score(z, Tails.bothNormals(z, Math.max(correlation, EVEN_CORRELATION)));
  }

  static Score ofTail(double tail) {
    return new Score(Math.max(0, Tails.deviate(tail)), tail);
  }

  /** About the z that a p-value takes. */
  static double zFor(double p) {
    double low = 0;
    double high = 10;
    while (high - low > 0.01) {
      double middle = (low + high) / 2;
      if (ofLeads(middle, EVEN_CORRELATION).p() > p) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The p-value of the best witness of an edge: pairings and witnesses share the error rate. */
  double p() {
    return Math.min(1, tail * PAIRINGS * Evidence.Witness.values().length);
  }

  boolean beats(Score other) {
    return tail < other.tail || (tail == other.tail && z > other.z);
  }
}
