package org.treemerge.internal.count;

import org.treemerge.internal.kernel.Band;

/**
 * Rows {@code firstRow} up to {@code endRow} of a pair table's lower triangle. Rows and columns are
 * positions in the list of sequences that was asked for, and a column comes before its row.
 */
public final class TableBand {
  private final int firstRow;
  private final int endRow;
  private final long[] counts;
  private final double constantShare;

  TableBand(int firstRow, int endRow, long[] counts, double constantShare) {
    this.firstRow = firstRow;
    this.endRow = endRow;
    this.counts = counts;
    this.constantShare = constantShare;
  }

  public int firstRow() {
    return firstRow;
  }

  public int endRow() {
    return endRow;
  }

  public long differing(int row, int column) {
    return counts[Band.cell(firstRow, row, column)];
  }

  public long compared(int row, int column) {
    long skipped = counts[counts.length / 2 + Band.cell(firstRow, row, column)];
    long compared = counts[counts.length - 1] - skipped;
    return constantShare == 0 ? compared : compared + Math.round(compared * constantShare);
  }
}
