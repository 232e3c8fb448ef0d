package org.treemerge.internal.distance;

import java.io.Serializable;

/**
 * One taxon against each taxon before it.
 *
 * @param compared the sites that both know
 * @param distances NaN for a pair that shares no site, infinite for a saturated one
 */
public record DistanceRow(int taxon, long[] differing, long[] compared, double[] distances)
    implements Serializable {
  /** No number of sites tells a longer distance from an infinite one. */
  public static final double SATURATED = 9.999999;

  static DistanceRow blank(int taxon) {
    return new DistanceRow(taxon, new long[taxon], new long[taxon], new double[taxon]);
  }

  void set(int other, long differingSites, long comparedSites, double distance) {
    differing[other] = differingSites;
    compared[other] = comparedSites;
    if (comparedSites == 0) {
      distances[other] = Double.NaN;
    } else {
      distances[other] = distance < SATURATED ? distance : Double.POSITIVE_INFINITY;
    }
  }
}
