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
  /** Columns that stay in the processor's cache while all panels pass by. */
  static final int TILE_COLUMNS = 512;

  private final CarrySaveLoops loops = new CarrySaveLoops();
  private final Kernel plain = new Kernel();

  /** The two planes and the known sites. Word w of the panel's row r is at w * LANES + r. */
  private final long[][] panels = new long[3][SlabLayout.STRIPE_SITES / Long.SIZE * LANES];

  /** Per row of the panel, its first cell. */
  private final int[] cells = new int[LANES];

  /** For a band of one or two planes. */
  void add(Band band, long[] counts) {
    Row[] rows = band.rows();
    int[] known = new int[rows.length];
    for (int row = 0; row < rows.length; row++) {
      long[] sites = rows[row].known();
      known[row] = band.complete()[row] ? band.sites() : plain.both(sites, sites, 0, band.words());
    }
    for (int tile = 0; tile < rows.length; tile += TILE_COLUMNS) {
      for (int first = Math.max(tile, band.firstRow()); first < rows.length; first += LANES) {
        addPanel(band, first, tile, known, counts);
      }
    }
  }

  private void addPanel(Band band, int first, int tile, int[] known, long[] counts) {
    int lanes = Math.min(LANES, known.length - first);
    boolean complete = true;
    for (int lane = 0; lane < lanes; lane++) {
      Row row = band.rows()[first + lane];
      fill(panels[0], lane, row.planes()[0], band.words());
      fill(panels[1], lane, row.planes()[band.planes() - 1], band.words());
      fill(panels[2], lane, row.known(), band.words());
      cells[lane] = Band.cell(band.firstRow(), first + lane, 0);
      complete &= band.complete()[first + lane];
    }
    int end = Math.min(tile + TILE_COLUMNS, first + lanes - 1);
    for (int column = tile; column < end; column++) {
      boolean gaps = !complete || !band.complete()[column];
      addDiffering(band, first, column, gaps, counts);
      if (!complete && !band.complete()[column]) {
        addSkipped(band, first, column, known, counts);
      } else if (gaps) {
        // One of each pair knows every site, so the other's gaps are all that it skips.
        for (int lane = Math.max(0, column + 1 - first); lane < lanes; lane++) {
          counts[band.cells() + cells[lane] + column] +=
              band.sites() - Math.min(known[first + lane], known[column]);
        }
      }
    }
  }

  private static void fill(long[] panel, int lane, long[] plane, int words) {
    for (int word = 0; word < words; word++) {
      panel[word * LANES + lane] = plane[word];
    }
  }

  private void addDiffering(Band band, int first, int column, boolean gaps, long[] counts) {
    int words = band.words() / STEP * STEP;
    Row other = band.rows()[column];
    long[] low = other.planes()[0];
    long[] high = other.planes()[band.planes() - 1];
    if (gaps) {
      loops.withGaps(low, high, other.known(), panels, words);
    } else if (band.planes() == 1) {
      loops.twoStates(low, panels[0], words);
    } else {
      loops.fourStates(low, high, panels, words);
    }
    int lanes = Math.min(LANES, band.rows().length - first);
    for (int lane = Math.max(0, column + 1 - first); lane < lanes; lane++) {
      int differing = loops.count(lane);
      if (words < band.words()) {
        differing += differingInTail(band, band.rows()[first + lane], other, words);
      }
      counts[cells[lane] + column] += differing;
    }
  }

  /** Twice the sites that both know are those that each knows, less those that just one does. */
  private void addSkipped(Band band, int first, int column, int[] known, long[] counts) {
    int words = band.words() / STEP * STEP;
    long[] sites = band.rows()[column].known();
    loops.twoStates(sites, panels[2], words);
    int at = band.cells() + column;
    int lanes = Math.min(LANES, known.length - first);
    for (int lane = Math.max(0, column + 1 - first); lane < lanes; lane++) {
      int justOne = loops.count(lane);
      if (words < band.words()) {
        justOne += plain.differing(band.rows()[first + lane].known(), sites, words, band.words());
      }
      counts[at + cells[lane]] +=
          band.sites() - (known[first + lane] + known[column] - justOne) / 2;
    }
  }

  private int differingInTail(Band band, Row a, Row b, int from) {
    long[][] x = a.planes();
    long[][] y = b.planes();
    int high = band.planes() - 1;
    return plain.differing(x[0], x[high], a.known(), y[0], y[high], b.known(), from, band.words());
  }
}
