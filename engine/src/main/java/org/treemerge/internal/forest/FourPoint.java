package org.treemerge.internal.forest;

/**
 * The paper's Definition 2.1, on the distances within a quartet a, b, c, d. Pairing 0 is ab|cd,
 * pairing 1 is ac|bd and pairing 2 is ad|bc.
 */
public record FourPoint(double ab, double cd, double ac, double bd, double ad, double bc) {
  /** From the six distances, in the order of the components. */
  public static FourPoint of(double[] six) {
    return new FourPoint(six[0], six[1], six[2], six[3], six[4], six[5]);
  }

  /** The two distances within a pairing, added. */
  public double sum(int pairing) {
    return pairing == 0 ? ab + cd : pairing == 1 ? ac + bd : ad + bc;
  }

  /** FPM, the four point method: the pairing with the least sum, the first of them on a tie. */
  public int fpm() {
    int best = sum(1) < sum(0) ? 1 : 0;
    return sum(2) < sum(best) ? 2 : best;
  }

  /** ME: the length of the middle edge if the pairing is the true one. */
  public double me(int pairing) {
    return (sum((pairing + 1) % 3) + sum((pairing + 2) % 3) - 2 * sum(pairing)) / 4;
  }

  /** The greatest of the six distances. */
  public double diameter() {
    return Math.max(Math.max(Math.max(ab, cd), Math.max(ac, bd)), Math.max(ad, bc));
  }
}
