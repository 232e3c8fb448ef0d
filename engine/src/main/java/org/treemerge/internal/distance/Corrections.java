package org.treemerge.internal.distance;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/** The models' formulas, for pairs that share a site. A saturated pair is infinitely far apart. */
final class Corrections {
  private Corrections() {}

  static double jukesCantor(long differing, long compared, int states) {
    double limit = (states - 1.0) / states;
    return limit * minusLog(compared * (states - 1) - differing * states, compared * (states - 1));
  }

  static double kimura(long differing, long transversions, long compared) {
    return minusLog(compared - 2 * differing + transversions, compared) / 2
        + minusLog(compared - 2 * transversions, compared) / 4;
  }

  /** From the joint table of two sequences, row by row. States that neither has are left out. */
  static double paralinear(double[] table, int states) {
    double[] first = new double[states];
    double[] second = new double[states];
    for (int cell = 0; cell < table.length; cell++) {
      first[cell / states] += table[cell];
      second[cell % states] += table[cell];
    }
    int[] seen = IntStream.range(0, states).filter(x -> first[x] + second[x] > 0).toArray();
    double[][] scaled = new double[seen.length][seen.length];
    for (int x = 0; x < seen.length; x++) {
      for (int y = 0; y < seen.length; y++) {
        double sites = table[seen[x] * states + seen[y]];
        scaled[x][y] = sites == 0 ? 0 : sites / Math.sqrt(first[seen[x]] * second[seen[y]]);
      }
    }
    double determinant =
        new LUDecomposition(new Array2DRowRealMatrix(scaled, false)).getDeterminant();
    return determinant > 0
        ? Math.max(0, -Math.log(determinant) / seen.length)
        : Double.POSITIVE_INFINITY;
  }

  /** Takes whole numbers, so that a pair exactly at saturation is not missed by rounding. */
  private static double minusLog(long numerator, long denominator) {
    return numerator <= 0 ? Double.POSITIVE_INFINITY : Math.log((double) denominator / numerator);
  }
}
