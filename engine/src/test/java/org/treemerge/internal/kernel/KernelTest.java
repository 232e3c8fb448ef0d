package org.treemerge.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treemerge.internal.columns.RandomRows;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.SlabLayout;

/** Every kernel that this JDK has, against a count site by site. */
class KernelTest {
  @Test
  void theFastestKernelSuitsTheJdk() {
    String expected = Runtime.version().feature() >= 19 ? "vector-bit-count" : "vector-harley-seal";
    assertTrue(Kernels.fastest().name().startsWith(expected), Kernels.fastest().name());
    assertTrue(Kernels.fallbackReason().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 63, 64, 65, 2047, 2048, 2049, 4500})
  void tablesMatchTheSiteBySiteCount(int sites) {
    SplittableRandom random = new SplittableRandom(sites);
    for (int planes : new int[] {1, 2, 5}) {
      for (double gappyRows : new double[] {0, 0.5}) {
        check(band(3 + random.nextInt(35), planes, sites, gappyRows, random));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "2, 0.5"})
  void aTableMayLookAtTheFirstWordsAlone(int planes, double gappyRows) {
    Band whole = band(20, planes, 5_000, gappyRows, new SplittableRandom(1));
    check(new Band(whole.rows(), whole.complete(), 0, planes, 40 * Long.SIZE));
  }

  /** A band of one row is counted pair by pair, not in panels. */
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "2, 0.5"})
  void aThinBandMatchesToo(int planes, double gappyRows) {
    Band whole = band(9, planes, 9_001, gappyRows, new SplittableRandom(1));
    check(new Band(whole.rows(), whole.complete(), 8, planes, 9_001));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void aTableOfSeveralTilesMatches(double gappyRows) {
    int rows = CarrySaveTable.TILE_COLUMNS + 19;
    Band whole = band(rows, 2, 577, gappyRows, new SplittableRandom(1));
    check(new Band(whole.rows(), whole.complete(), rows - 30, 2, 577));
  }

  @Test
  void aFullSlabOfDifferencesOverflowsNothing() {
    int sites = SlabLayout.STRIPE_SITES;
    Row[] rows = new Row[10];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = Row.blank(2, sites / Long.SIZE);
      Arrays.fill(rows[row].known(), -1L);
      Arrays.fill(rows[row].planes()[0], row % 2 == 0 ? 0 : -1L);
    }
    boolean[] complete = new boolean[rows.length];
    check(new Band(rows, complete, 0, 2, sites));
    Arrays.fill(complete, true);
    check(new Band(rows, complete, 0, 2, sites));
    check(new Band(rows, complete, 0, 1, sites));
  }

  @Test
  void bothCountsAnyRangeOfWords() {
    SplittableRandom random = new SplittableRandom(2);
    long[] x = random.longs(150).toArray();
    long[] y = random.longs(150).toArray();
    for (int trial = 0; trial < 100; trial++) {
      int from = random.nextInt(150);
      int to = random.nextInt(from, 151);
      int expected = 0;
      for (int bit = 64 * from; bit < 64 * to; bit++) {
        expected += (int) (x[bit / 64] >>> bit & y[bit / 64] >>> bit & 1);
      }
      for (Kernel kernel : Kernels.available()) {
        assertEquals(expected, kernel.both(x, y, from, to), kernel.name());
      }
    }
  }

  @Test
  void cellsAreRightBelowATriangleOfOverTwoBillion() {
    assertEquals(100_000 + 7, Band.cell(100_000, 100_001, 7));
  }

  private static Band band(
      int size, int planes, int sites, double gappyRows, SplittableRandom random) {
    Row[] rows = new Row[size];
    boolean[] complete = new boolean[size];
    for (int row = 0; row < size; row++) {
      complete[row] = random.nextDouble() >= gappyRows;
      rows[row] = RandomRows.of(planes, sites, complete[row] ? 0 : random.nextDouble(), random);
    }
    return new Band(rows, complete, random.nextInt(size / 2), planes, sites);
  }

  private static void check(Band band) {
    long[] expected = new long[2 * band.cells()];
    int cell = 0;
    for (int row = band.firstRow(); row < band.rows().length; row++) {
      for (int column = 0; column < row; column++, cell++) {
        for (int site = 0; site < band.sites(); site++) {
          int x = band.rows()[row].state(site);
          int y = band.rows()[column].state(site);
          if (x == Row.UNKNOWN || y == Row.UNKNOWN) {
            expected[band.cells() + cell]++;
          } else if (x != y) {
            expected[cell]++;
          }
        }
      }
    }
    for (Kernel kernel : Kernels.available()) {
      long[] counts = new long[expected.length];
      kernel.table(band, counts);
      assertArrayEquals(expected, counts, kernel.name());
    }
  }
}
