package org.treemerge.internal.count;

import org.treemerge.internal.kernel.Kernel;
import org.treemerge.internal.kernel.Planes;

/**
 * Counts the site patterns of {@link JointCounts}, from planes that say where each pair agrees. A
 * pattern's sites are those at which two such pairs agree, less the constant ones. Masked sites
 * look constant, so they never count.
 */
final class QuartetPatterns {
  private final long[][] agreeing;
  private final long[] constant;

  QuartetPatterns(int words) {
    agreeing = new long[Quartet.PAIRS][words];
    constant = new long[words];
  }

  /** Takes a quartet: each member's share of {@code products} starts with its planes. */
  void compare(long[][] products, int planes) {
    int each = products.length / 4;
    for (int pair = 0; pair < Quartet.PAIRS; pair++) {
      int x = Quartet.FIRST[pair] * each;
      int y = Quartet.SECOND[pair] * each;
      int high = planes - 1;
      Planes.agree(
          products[x], products[x + high], products[y], products[y + high], agreeing[pair]);
    }
    Planes.and(agreeing[0], agreeing[1], constant, constant.length);
    Planes.and(constant, agreeing[2], constant, constant.length);
  }

  /** Adds the patterns of words {@code from} up to {@code to} to the counts from {@code at} on. */
  void count(int from, int to, Kernel kernel, long[] counts, int at) {
    long[] ab = agreeing[0];
    long[] cd = agreeing[1];
    long[] ac = agreeing[2];
    long[] bd = agreeing[3];
    long[] ad = agreeing[4];
    long[] bc = agreeing[5];
    int constants = kernel.both(constant, constant, from, to);
    int bothAgree = kernel.both(ab, cd, from, to);
    int eitherAgrees = kernel.both(ab, ab, from, to) + kernel.both(cd, cd, from, to) - bothAgree;
    counts[at] += bothAgree - constants;
    counts[at + 1] += kernel.both(ac, bd, from, to) - constants;
    counts[at + 2] += kernel.both(ad, bc, from, to) - constants;
    counts[at + 3] += (long) (to - from) * Long.SIZE - eitherAgrees;
    counts[at + 4] += kernel.both(bc, cd, from, to) - constants;
    counts[at + 5] += kernel.both(ac, cd, from, to) - constants;
    counts[at + 6] += kernel.both(ab, ad, from, to) - constants;
    counts[at + 7] += kernel.both(ab, ac, from, to) - constants;
  }
}
