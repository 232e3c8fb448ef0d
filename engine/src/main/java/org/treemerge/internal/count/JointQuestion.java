package org.treemerge.internal.count;

import java.util.Arrays;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.SiteRange;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.kernel.Kernel;
import org.treemerge.internal.kernel.Planes;

/**
 * For each group of {@code members} sequences and each block of sites, the {@link JointCounts} on
 * the sites that all members know.
 */
record JointQuestion(int members, int planes, Blocks blocks) implements Question {
  int width() {
    return JointCounts.width(members, planes);
  }

  @Override
  public int size(int sequences) {
    return sequences / members * blocks.count() * width();
  }

  @Override
  public void addCounts(Slab slab, Row[] rows, Kernel kernel, long[] counts) {
    SiteRange range = slab.range();
    int words = range.words();
    long[] shared = new long[words];
    long[][] products = new long[members * ((1 << planes) - 1)][words];
    Piece whole = new Piece(shared, products);
    Piece edge = new Piece(new long[1], new long[products.length][1]);
    int firstBlock = blocks.of(range.first());
    int lastBlock = blocks.of(range.end() - 1);
    for (int first = 0; first < rows.length; first += members) {
      mask(Arrays.copyOfRange(rows, first, first + members), whole);
      for (int block = firstBlock; block <= lastBlock; block++) {
        int from = (int) Math.max(0, blocks.start(block) - range.first());
        int to = (int) Math.min(range.sites(), blocks.start(block + 1) - range.first());
        int at = (first / members * blocks.count() + block) * width();
        if (blocks.fillWords()) {
          count(whole, from / Long.SIZE, (to + 63) / Long.SIZE, kernel, counts, at);
          continue;
        }
        for (int site = from; site < to; site = (site | 63) + 1) {
          long bits = (-1L << site) & (to > (site | 63) ? -1L : ~(-1L << to));
          edge.shared[0] = shared[site / Long.SIZE] & bits;
          for (int product = 0; product < products.length; product++) {
            edge.products[product][0] = products[product][site / Long.SIZE] & bits;
          }
          count(edge, 0, 1, kernel, counts, at);
        }
      }
    }
  }

  /** The sites that all members know, and per member each product of its planes on those. */
  private record Piece(long[] shared, long[][] products) {}

  private void mask(Row[] group, Piece piece) {
    long[] shared = piece.shared;
    int words = shared.length;
    Planes.and(group[0].known(), group[1].known(), shared, words);
    for (int member = 2; member < members; member++) {
      Planes.and(shared, group[member].known(), shared, words);
    }
    for (int member = 0, at = 0; member < members; member++) {
      for (int plane = 0; plane < planes; plane++) {
        Planes.and(shared, group[member].planes()[plane], piece.products[at++], words);
      }
      if (planes == 2) {
        Planes.and(piece.products[at - 2], piece.products[at - 1], piece.products[at++], words);
      }
    }
  }

  private void count(Piece piece, int from, int to, Kernel kernel, long[] counts, int start) {
    long[][] products = piece.products;
    int each = products.length / members;
    int at = start;
    counts[at++] += kernel.both(piece.shared, piece.shared, from, to);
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
    if (members == 4) {
      countPatterns(products, from, to, counts, at);
    }
  }

  /** In the order of {@link JointCounts}. Masked sites look constant, so they never count. */
  private void countPatterns(long[][] products, int from, int to, long[] counts, int at) {
    int each = products.length / members;
    int high = planes - 1;
    long[] a0 = products[0];
    long[] a1 = products[high];
    long[] b0 = products[each];
    long[] b1 = products[each + high];
    long[] c0 = products[2 * each];
    long[] c1 = products[2 * each + high];
    long[] d0 = products[3 * each];
    long[] d1 = products[3 * each + high];
    // Four 16-bit counters share a register: a slab has at most 2^15 sites.
    long pairings = 0;
    long singles = 0;
    for (int word = from; word < to; word++) {
      long ab = (a0[word] ^ b0[word]) | (a1[word] ^ b1[word]);
      long cd = (c0[word] ^ d0[word]) | (c1[word] ^ d1[word]);
      long ac = (a0[word] ^ c0[word]) | (a1[word] ^ c1[word]);
      long bd = (b0[word] ^ d0[word]) | (b1[word] ^ d1[word]);
      long ad = (a0[word] ^ d0[word]) | (a1[word] ^ d1[word]);
      long bc = (b0[word] ^ c0[word]) | (b1[word] ^ c1[word]);
      pairings += pack(ac & ~(ab | cd), ab & ~(ac | bd), ab & ~(ad | bc), ab & cd);
      singles += pack(ab & ~(bc | cd), ab & ~(ac | cd), cd & ~(ab | ad), cd & ~(ab | ac));
    }
    for (int field = 0; field < 4; field++) {
      counts[at + field] += pairings >>> 16 * field & 0xFFFF;
      counts[at + 4 + field] += singles >>> 16 * field & 0xFFFF;
    }
  }

  private static long pack(long first, long second, long third, long fourth) {
    return Long.bitCount(first)
        | (long) Long.bitCount(second) << 16
        | (long) Long.bitCount(third) << 32
        | (long) Long.bitCount(fourth) << 48;
  }
}
