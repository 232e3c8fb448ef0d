package org.treemerge.internal.count;

import org.jspecify.annotations.Nullable;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.kernel.Kernel;
import org.treemerge.internal.kernel.Planes;

/** The planes from which a pair's or a quartet's {@link JointCounts} on one slab are counted. */
final class GroupPlanes {
  private final int members;
  private final int planes;

  /** The sites that all members know. */
  private final long[] shared;

  /** Per member, each product of its planes on those sites. */
  private final long[][] products;

  private final @Nullable QuartetPatterns patterns;
  private @Nullable GroupPlanes oneWord;

  GroupPlanes(int members, int planes, int words) {
    this.members = members;
    this.planes = planes;
    shared = new long[words];
    products = new long[members * ((1 << planes) - 1)][words];
    patterns = members == 4 ? new QuartetPatterns(words) : null;
  }

  /** Takes the group whose first member is {@code rows[first]}. */
  void load(Row[] rows, int first) {
    int words = shared.length;
    Planes.knownToAll(rows, first, members, shared, words);
    for (int member = 0, at = 0; member < members; member++) {
      for (int plane = 0; plane < planes; plane++) {
        Planes.and(shared, rows[first + member].planes()[plane], products[at++], words);
      }
      if (planes == 2) {
        Planes.and(products[at - 2], products[at - 1], products[at++], words);
      }
    }
    findPatterns();
  }

  /** Adds the counts of words {@code from} up to {@code to} to those from {@code start} on. */
  void countWords(int from, int to, Kernel kernel, long[] counts, int start) {
    int each = products.length / members;
    int at = start;
    counts[at++] += kernel.both(shared, shared, from, to);
    for (long[] product : products) {
      counts[at++] += kernel.both(product, product, from, to);
    }
    for (int pair = 0; pair < Quartet.pairsAmong(members); pair++) {
      for (int x = 0; x < each; x++) {
        long[] left = products[Quartet.FIRST[pair] * each + x];
        for (int y = 0; y < each; y++) {
          counts[at++] += kernel.both(left, products[Quartet.SECOND[pair] * each + y], from, to);
        }
      }
    }
    if (patterns != null) {
      patterns.count(from, to, kernel, counts, at);
    }
  }

  /** The same for sites that need not fill their words, one word at a time. */
  void countSites(int from, int to, Kernel kernel, long[] counts, int start) {
    if (oneWord == null) {
      oneWord = new GroupPlanes(members, planes, 1);
    }
    for (int site = from; site < to; site = (site | 63) + 1) {
      long bits = (-1L << site) & (to > (site | 63) ? -1L : ~(-1L << to));
      oneWord.shared[0] = shared[site / Long.SIZE] & bits;
      for (int product = 0; product < products.length; product++) {
        oneWord.products[product][0] = products[product][site / Long.SIZE] & bits;
      }
      oneWord.findPatterns();
      oneWord.countWords(0, 1, kernel, counts, start);
    }
  }

  private void findPatterns() {
    if (patterns != null) {
      patterns.compare(products, planes);
    }
  }
}
