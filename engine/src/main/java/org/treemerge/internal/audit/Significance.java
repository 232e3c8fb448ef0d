package org.treemerge.internal.audit;

/** Turns evidence into a p-value. */
final class Significance {
  private static final double DIVISOR = 4;

  private Significance() {}

  static double p(Evidence evidence) {
    return Math.min(1, DIVISOR * Tails.normal(evidence.z()));
  }

  /** The z that a p-value takes. */
  static double z(double p) {
    return Tails.deviate(p / DIVISOR);
  }
}
