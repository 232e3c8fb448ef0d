package org.treemerge.internal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MajorityNoiseTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 11})
  void correlationMatchesTheWholeDistributionOfTheVote(int depth) {
    for (double edge : new double[] {0, 0.001, 0.1, 0.16, 0.3}) {
      for (double voter : new double[] {0.01, 0.6, 1}) {
        assertEquals(
            byConvolution(edge, depth, voter),
            MajorityNoise.correlation(edge, depth, voter),
            1e-10);
      }
    }
  }

  /** Theorem 3.3 has a vote gain on edges below log a(2^d) / 2d. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 8})
  void longestEdgeIsThatOfTheorem33(int depth) {
    int voters = 1 << depth;
    double a =
        Math.pow(2, 1 - voters)
            * (voters / 2)
            * CombinatoricsUtils.binomialCoefficientDouble(voters, voters / 2);
    assertEquals(Math.log(a) / (2 * depth), MajorityNoise.longestEdge(depth), 1e-6);
  }

  @Test
  void betaIsWhereRepeatedVotesSettle() {
    double correlation = 1;
    for (int round = 0; round < 500; round++) {
      correlation = byConvolution(0.1, 3, correlation);
    }
    assertEquals(-Math.log(correlation) / 2, MajorityNoise.beta(0.1, 3), 1e-9);
    assertEquals(Double.POSITIVE_INFINITY, MajorityNoise.beta(0.131, 3));
    assertEquals(Double.POSITIVE_INFINITY, MajorityNoise.beta(0.01, 1));
  }

  /** This is why the theorems' constants are taken at the greatest depth. */
  @Test
  void deeperVotesHaveLessNoise() {
    double edge = Parameters.PHASE_TRANSITION - Parameters.WIDEST_EPSILON;
    for (int depth = 7; depth <= MajorityNoise.MAX_DEPTH; depth++) {
      assertTrue(MajorityNoise.beta(edge, depth) < MajorityNoise.beta(edge, depth - 1));
    }
  }

  private static double byConvolution(double edge, int depth, double voterCorrelation) {
    double flip = (1 - Math.exp(-2 * edge)) / 2;
    double[] agreeing = {(1 - voterCorrelation) / 2, (1 + voterCorrelation) / 2};
    for (int level = 0; level < depth; level++) {
      double[] child = new double[agreeing.length];
      for (int votes = 0; votes < child.length; votes++) {
        child[votes] = (1 - flip) * agreeing[votes] + flip * agreeing[child.length - 1 - votes];
      }
      agreeing = MathArrays.convolve(child, child);
    }
    double correlation = 0;
    for (int votes = 0; votes < agreeing.length; votes++) {
      correlation += agreeing[votes] * Integer.signum(2 * votes - (1 << depth));
    }
    return correlation;
  }
}
