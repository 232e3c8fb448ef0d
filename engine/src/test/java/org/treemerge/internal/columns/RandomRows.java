package org.treemerge.internal.columns;

import java.util.SplittableRandom;

/** Rows of random states, for tests against site-by-site oracles. */
public final class RandomRows {
  private RandomRows() {}

  public static Row of(int planes, int sites, double gapShare, SplittableRandom random) {
    Row row = Row.blank(planes, (sites + 63) / 64);
    for (int site = 0; site < sites; site++) {
      if (random.nextDouble() >= gapShare) {
        row.set(site, random.nextInt(1 << planes));
      }
    }
    return row;
  }
}
