package org.treemerge.internal.kernel;

import org.treemerge.internal.columns.Row;

/**
 * Counts bits over planes of words. This class is the plain kernel, and each faster one overrides
 * what it can do better. An instance may hold scratch space, so it serves one thread.
 */
public class Kernel {
  /** Rows whose planes stay in the second-level cache while all others pass by. */
  private static final int TILE_ROWS = 32;

  /** What summaries call this kernel. */
  public String name() {
    return "plain";
  }

  /** The bits set in both, over words {@code from} up to {@code to}. */
  public int both(long[] x, long[] y, int from, int to) {
    int count = 0;
    for (int word = from; word < to; word++) {
      count += Long.bitCount(x[word] & y[word]);
    }
    return count;
  }

  /** The sites at which two-state sequences differ. */
  int differing(long[] a, long[] b, int from, int to) {
    int count = 0;
    for (int word = from; word < to; word++) {
      count += Long.bitCount(a[word] ^ b[word]);
    }
    return count;
  }

  /** The sites at which four-state sequences differ. */
  int differing(long[] a0, long[] a1, long[] b0, long[] b1, int from, int to) {
    int count = 0;
    for (int word = from; word < to; word++) {
      count += Long.bitCount((a0[word] ^ b0[word]) | (a1[word] ^ b1[word]));
    }
    return count;
  }

  /** As for four states, but only at sites that are in both masks. */
  int differing(
      long[] a0, long[] a1, long[] aMask, long[] b0, long[] b1, long[] bMask, int from, int to) {
    int count = 0;
    for (int word = from; word < to; word++) {
      long differs = (a0[word] ^ b0[word]) | (a1[word] ^ b1[word]);
      count += Long.bitCount(differs & aMask[word] & bMask[word]);
    }
    return count;
  }

  /** The sites in both masks at which two rows differ in their first {@code planes} planes. */
  public final int differing(Row a, long[] aMask, Row b, long[] bMask, int planes, int words) {
    long[][] x = a.planes();
    long[][] y = b.planes();
    if (planes <= 2) {
      return differing(x[0], x[planes - 1], aMask, y[0], y[planes - 1], bMask, 0, words);
    }
    int count = 0;
    for (int word = 0; word < words; word++) {
      long differs = 0;
      for (int plane = 0; plane < planes; plane++) {
        differs |= x[plane][word] ^ y[plane][word];
      }
      count += Long.bitCount(differs & aMask[word] & bMask[word]);
    }
    return count;
  }

  /** Adds the band's counts on one slab to {@code counts}, laid out as {@link Band} says. */
  public void table(Band band, long[] counts) {
    Row[] rows = band.rows();
    for (int tile = band.firstRow(); tile < rows.length; tile += TILE_ROWS) {
      int tileEnd = Math.min(rows.length, tile + TILE_ROWS);
      for (int column = 0; column < tileEnd - 1; column++) {
        for (int row = Math.max(tile, column + 1); row < tileEnd; row++) {
          addCell(band, row, column, counts);
        }
      }
    }
  }

  private void addCell(Band band, int row, int column, long[] counts) {
    Row a = band.rows()[row];
    Row b = band.rows()[column];
    int words = band.words();
    int cell = Band.cell(band.firstRow(), row, column);
    if (band.planes() <= 2 && band.complete()[row] && band.complete()[column]) {
      long[][] x = a.planes();
      long[][] y = b.planes();
      counts[cell] +=
          band.planes() == 1
              ? differing(x[0], y[0], 0, words)
              : differing(x[0], x[1], y[0], y[1], 0, words);
    } else {
      counts[cell] += differing(a, a.known(), b, b.known(), band.planes(), words);
      counts[band.cells() + cell] += band.sites() - both(a.known(), b.known(), 0, words);
    }
  }
}
