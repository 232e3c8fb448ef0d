package org.treemerge.internal.paper;

import java.util.function.DoublePredicate;

/**
 * Beta of Corollary 3.4: how far a learned sequence settles from the true one on a balanced tree
 * with equal edges. The majority's distribution is computed exactly, not bounded or sampled.
 */
final class MajorityNoise {
  /** A vote of this depth already takes in 65,536 voters. */
  static final int MAX_DEPTH = 16;

  private static final int HALVINGS = 45;
  private static final double NEGLIGIBLE = 1e-18;
  private static final double FAINT_CORRELATION = 1e-6;

  private MajorityNoise() {}

  /** The least noise at the voters that the vote does not add to; infinite if there is none. */
  static double beta(double edge, int depth) {
    if (!contracts(edge, depth)) {
      return Double.POSITIVE_INFINITY;
    }
    double settled = boundary(FAINT_CORRELATION, 1, c -> correlation(edge, depth, c) >= c);
    return -StrictMath.log(settled) / 2;
  }

  /** The longest edge for which votes of this depth have a beta. */
  static double longestEdge(int depth) {
    return boundary(0, Parameters.PHASE_TRANSITION, edge -> contracts(edge, depth));
  }

  /** Finds where a condition stops holding, on the way from a value for which it holds. */
  static double boundary(double holds, double fails, DoublePredicate condition) {
    double good = holds;
    double bad = fails;
    for (int step = 0; step < HALVINGS; step++) {
      double middle = (good + bad) / 2;
      if (condition.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  /**
   * Definition 3.2 as a correlation: that of the root with the majority of its 2^depth voters, each
   * of which has {@code voterCorrelation} with its own node.
   *
   * <p>The sign of half the vote's sum is a finite sine series. Its expectation thus needs only the
   * sum's characteristic function, which squares from each level to the next.
   */
  static double correlation(double edge, int depth, double voterCorrelation) {
    double theta = StrictMath.exp(-2 * edge);
    int voters = 1 << depth;
    double sum = 0;
    for (int odd = 1; odd < voters; odd += 2) {
      double angle = odd * Math.PI / (2 * voters);
      double real = StrictMath.cos(angle);
      double imaginary = StrictMath.sin(angle) * voterCorrelation;
      for (int level = 0; level < depth; level++) {
        double damped = imaginary * theta;
        imaginary = 2 * real * damped;
        real = real * real - damped * damped;
      }
      sum += imaginary / StrictMath.tan(angle);
      if (Math.abs(real) + Math.abs(imaginary) < NEGLIGIBLE) {
        break;
      }
    }
    return 2 * sum / voters;
  }

  /** Theorem 3.3's condition: a vote strengthens a faint signal. */
  private static boolean contracts(double edge, int depth) {
    return correlation(edge, depth, FAINT_CORRELATION) > FAINT_CORRELATION * (1 + 1e-9);
  }
}
