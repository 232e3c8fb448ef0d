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
    Piece whole = new Piece(shared, products, new QuartetPatterns(words));
    Piece edge = new Piece(new long[1], new long[products.length][1], new QuartetPatterns(1));
    int firstBlock = blocks.of(range.first());
    int lastBlock = blocks.of(range.end() - 1);
    for (int first = 0; first < rows.length; first += members) {
      mask(Arrays.copyOfRange(rows, first, first + members), whole);
      if (blocks.fillWords()) {
        compare(whole);
      }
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
          compare(edge);
          count(edge, 0, 1, kernel, counts, at);
        }
      }
    }
  }

  /** The sites that all members know, and per member each product of its planes on those. */
  private record Piece(long[] shared, long[][] products, QuartetPatterns patterns) {}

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

  private void compare(Piece piece) {
    if (members == 4) {
      piece.patterns.compare(piece.products, planes);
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
      piece.patterns.count(from, to, kernel, counts, at);
    }
  }
}
