package org.treemerge.internal.audit;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Tail probabilities, and the normal deviates that go with them. */
final class Tails {
  /** The inverse error function runs out of digits below this. */
  private static final double LEAST = 1e-15;

  private Tails() {}

  /** The chance that a standard normal exceeds z. */
  static double normal(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }

  /** The inverse of {@link #normal}. */
  static double deviate(double tail) {
    return Math.sqrt(2) * Erf.erfcInv(2 * Math.min(Math.max(tail, LEAST), 1 - LEAST));
  }

  /** The normal deviate with the tail of Student's t, by Wallace's approximation. */
  static double normalFromStudent(double t, int freedom) {
    double root = Math.sqrt(freedom * StrictMath.log1p(t * t / freedom));
    return Math.copySign(root * (8 * freedom + 1) / (8 * freedom + 3), t);
  }

  /** The chance that a Poisson count reaches {@code count}, which is positive. */
  static double poisson(double mean, int count) {
    return Gamma.regularizedGammaP(count, mean);
  }
}
