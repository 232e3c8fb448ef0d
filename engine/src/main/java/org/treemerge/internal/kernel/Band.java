package org.treemerge.internal.kernel;

import org.treemerge.internal.columns.Row;

/**
 * A band of a pair table's lower triangle, on one slab: each row from {@code firstRow} on against
 * every row before it.
 *
 * <p>Its counts are the differing sites of each {@link #cell}, and then, {@link #cells} further on,
 * the sites that the cell could not compare. Those are zero without gaps, so they cost no work.
 *
 * @param complete per row, whether every site is known
 * @param sites how many of the rows' first sites are looked at: all, or whole words of them
 */
public record Band(Row[] rows, boolean[] complete, int firstRow, int planes, int sites) {
  /** The index of a pair, {@code column < row}. The triangle above a band may pass 2^31 cells. */
  public static int cell(int firstRow, int row, int column) {
    return (int) (((long) row * (row - 1) - (long) firstRow * (firstRow - 1)) / 2) + column;
  }

  int words() {
    return (sites + Long.SIZE - 1) / Long.SIZE;
  }

  public int cells() {
    return cell(firstRow, rows.length, 0);
  }
}
