package org.treemerge.internal.kernel;

import static org.treemerge.internal.kernel.PanelLoops.WIDTH;

import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.SlabLayout;

/**
 * For JDKs whose Vector API can count bits, which also vectorise the plain kernel's loops. For a
 * table, rows are copied into a panel with one row to a lane, so that no sum crosses lanes and
 * every word that is loaded serves several pairs.
 */
final class BitCountKernel extends Kernel {
  private static final int COLUMNS = 4;

  private final Row[] four = new Row[COLUMNS];
  private final long[] sums = new long[2 * COLUMNS * WIDTH];

  /** Word w of plane p of the panel's row r is at {@code (w * planes + p) * WIDTH + r}. */
  private long[] panel = new long[0];

  @Override
  public String name() {
    return "vector-bit-count-" + WIDTH / 2 * Long.SIZE;
  }

  @Override
  public void table(Band band, long[] counts) {
    int rows = band.rows().length;
    if (band.planes() > 2 || rows - band.firstRow() < WIDTH / 2) {
      super.table(band, counts);
      return;
    }
    if (panel.length == 0) {
      panel = new long[3 * WIDTH * SlabLayout.STRIPE_SITES / Long.SIZE];
    }
    boolean gaps = false;
    for (boolean complete : band.complete()) {
      gaps |= !complete;
    }
    for (int first = band.firstRow(); first < rows; first += WIDTH) {
      int end = Math.min(rows, first + WIDTH);
      fill(band, first, end, gaps);
      for (int column = 0; column < end - 1; column += COLUMNS) {
        count(band, column, gaps);
        for (int row = Math.max(first, column + 1); row < end; row++) {
          add(band, row, row - first, column, gaps, counts);
        }
      }
    }
  }

  private void fill(Band band, int first, int end, boolean gaps) {
    int planes = gaps ? 3 : band.planes();
    int words = band.words();
    for (int plane = 0; plane < planes; plane++) {
      long inverse = gaps && plane < 2 ? -1L : 0;
      for (int row = first; row < end; row++) {
        Row from = band.rows()[row];
        long[] bits = plane == 2 ? from.known() : from.planes()[Math.min(plane, band.planes() - 1)];
        for (int word = 0; word < words; word++) {
          panel[(word * planes + plane) * WIDTH + row - first] = bits[word] ^ inverse;
        }
      }
    }
  }

  private void count(Band band, int column, boolean gaps) {
    for (int index = 0; index < COLUMNS; index++) {
      four[index] = band.rows()[Math.min(column + index, band.rows().length - 1)];
    }
    if (gaps) {
      PanelLoops.withGaps(four, band.planes(), panel, band.words(), sums);
    } else if (band.planes() == 1) {
      PanelLoops.twoStates(four, panel, band.words(), sums);
    } else {
      PanelLoops.fourStates(four, panel, band.words(), sums);
    }
  }

  private void add(Band band, int row, int lane, int column, boolean gaps, long[] counts) {
    int cell = Band.cell(band.firstRow(), row, column);
    for (int index = 0; index < Math.min(COLUMNS, row - column); index++) {
      long sum = sums[index * WIDTH + lane];
      if (gaps) {
        long compared = sums[(COLUMNS + index) * WIDTH + lane];
        counts[cell + index] += compared - sum;
        counts[band.cells() + cell + index] += band.sites() - compared;
      } else {
        counts[cell + index] += sum;
      }
    }
  }
}
