package org.treemerge.internal.simulate;

import java.util.Arrays;
import org.apache.commons.math3.distribution.GammaDistribution;

/** The rates of a run of sites, as Walker's alias table: an event finds its site in one step. */
final class SiteRates {
  private final float[] keepChance;
  private final int[] alias;
  private final double total;

  SiteRates(int sites, double gammaShape, Dice dice) {
    double[] rates = new double[sites];
    if (Double.isInfinite(gammaShape)) {
      Arrays.fill(rates, 1);
    } else {
      GammaDistribution gamma = new GammaDistribution(dice, gammaShape, 1 / gammaShape);
      Arrays.setAll(rates, site -> gamma.sample());
    }
    total = Arrays.stream(rates).sum();
    keepChance = new float[sites];
    Arrays.fill(keepChance, 1);
    alias = new int[sites];
    Arrays.setAll(alias, site -> site);

    // Slow sites are stacked from the front and fast ones from the back.
    int[] waiting = new int[sites];
    int slow = 0;
    int fast = sites;
    for (int site = 0; site < sites; site++) {
      rates[site] *= sites / total;
      waiting[rates[site] < 1 ? slow++ : --fast] = site;
    }
    while (slow > 0 && fast < sites) {
      int giver = waiting[--slow];
      int taker = waiting[fast];
      keepChance[giver] = (float) rates[giver];
      alias[giver] = taker;
      rates[taker] -= 1 - rates[giver];
      if (rates[taker] < 1) {
        fast++;
        waiting[slow++] = taker;
      }
    }
  }

  /** The sum of the sites' rates. */
  double total() {
    return total;
  }

  /** The site that an event strikes, from 48 random bits. */
  int site(long draw) {
    long scaled = draw * alias.length;
    int site = (int) (scaled >>> 48);
    int other = alias[site];
    int fraction = (int) (scaled >>> 24) & 0xFFFFFF;
    int keep = (fraction - (int) (keepChance[site] * 0x1p24f)) >> 31;
    return other ^ ((site ^ other) & keep);
  }
}
