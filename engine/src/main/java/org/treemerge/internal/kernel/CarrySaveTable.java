package org.treemerge.internal.kernel;

import static org.treemerge.internal.kernel.CarrySaveLoops.LANES;
import static org.treemerge.internal.kernel.CarrySaveLoops.STEP;

import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.SlabLayout;

/**
 * The pair table of {@link HarleySealKernel}. Rows are copied into a panel, one to a lane, which
 * halves the vector loads: Java's arrays are not aligned, so each of those costs double.
 */
final class CarrySaveTable {
  private final CarrySaveLoops loops = new CarrySaveLoops();
  private final Kernel plain = new Kernel();

  /** The two planes and the known sites. Word w of the panel's row r is at w * LANES + r. */
  private final long[][] panels = new long[3][SlabLayout.STRIPE_SITES / Long.SIZE * LANES];

  /** For a band of one or two planes. */
  void add(Band band, long[] counts) {
    Row[] rows = band.rows();
    int words = band.words() / STEP * STEP;
    int[] known = new int[rows.length];
    for (int row = 0; row < rows.length; row++) {
      long[] sites = rows[row].known();
      known[row] = band.complete()[row] ? band.sites() : plain.both(sites, sites, 0, band.words());
    }
    for (int first = band.firstRow(); first < rows.length; first += LANES) {
      int end = Math.min(rows.length, first + LANES);
      boolean complete = true;
      for (int row = first; row < end; row++) {
        fill(band, row, row - first);
        complete &= band.complete()[row];
      }
      for (int column = 0; column < end - 1; column++) {
        boolean gaps = !complete || !band.complete()[column];
        count(band, rows[column], gaps, words);
        for (int row = Math.max(first, column + 1); row < end; row++) {
          counts[Band.cell(band.firstRow(), row, column)] +=
              loops.count(row - first) + differingInTail(band, rows[row], rows[column], words);
        }
        if (gaps) {
          addSkipped(band, first, column, known, counts);
        }
      }
    }
  }

  private void fill(Band band, int row, int lane) {
    Row from = band.rows()[row];
    long[][] planes = {from.planes()[0], from.planes()[band.planes() - 1], from.known()};
    int words = band.words();
    for (int plane = 0; plane < planes.length; plane++) {
      for (int word = 0; word < words; word++) {
        panels[plane][word * LANES + lane] = planes[plane][word];
      }
    }
  }

  private void count(Band band, Row column, boolean gaps, int words) {
    long[] low = column.planes()[0];
    long[] high = column.planes()[band.planes() - 1];
    if (gaps) {
      loops.withGaps(low, high, column.known(), panels, words);
    } else if (band.planes() == 1) {
      loops.twoStates(low, panels[0], words);
    } else {
      loops.fourStates(low, high, panels, words);
    }
  }

  /** Twice the sites that both know are those that each knows, less those that just one does. */
  private void addSkipped(Band band, int first, int column, int[] known, long[] counts) {
    int words = band.words() / STEP * STEP;
    long[] sites = band.rows()[column].known();
    loops.twoStates(sites, panels[2], words);
    for (int row = Math.max(first, column + 1);
        row < Math.min(known.length, first + LANES);
        row++) {
      int justOne = loops.count(row - first);
      if (words < band.words()) {
        justOne += plain.differing(band.rows()[row].known(), sites, words, band.words());
      }
      counts[band.cells() + Band.cell(band.firstRow(), row, column)] +=
          band.sites() - (known[row] + known[column] - justOne) / 2;
    }
  }

  private int differingInTail(Band band, Row a, Row b, int from) {
    if (from == band.words()) {
      return 0;
    }
    long[][] x = a.planes();
    long[][] y = b.planes();
    int high = band.planes() - 1;
    return plain.differing(x[0], x[high], a.known(), y[0], y[high], b.known(), from, band.words());
  }
}
