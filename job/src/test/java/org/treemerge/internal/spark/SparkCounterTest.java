package org.treemerge.internal.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.count.Counter;
import org.treemerge.internal.count.InMemoryCounter;
import org.treemerge.internal.count.SiteCounter;
import org.treemerge.internal.kernel.Kernels;
import org.treemerge.internal.kernel.Mixer;

class SparkCounterTest {
  /** With 9 partitions this table is large enough for executors to add it up among themselves. */
  @ParameterizedTest
  @ValueSource(ints = {2, 9})
  void aTableIsTheSameAsInMemory(int partitions) {
    Shape shape =
        new Shape(
            IntStream.range(0, 1_400).mapToObj(t -> "t" + t).toList(), 9 * 512, DataType.BINARY);
    List<Slab> slabs =
        InMemoryCounter.pack(
            shape, (taxon, site) -> Math.floorMod(Mixer.mix(taxon, site), 3) - 1, partitions);
    SparkCounter spark =
        new SparkCounter(shape, LocalSpark.context().parallelize(slabs, partitions), 10);
    assertEquals(table(new InMemoryCounter(shape, slabs)), table(spark));
    assertEquals(Kernels.fastest().name(), spark.kernel());
  }

  @Test
  void shardsKeepAnyCounts() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      int zeros = random.nextInt(101);
      long[] counts = new long[1 + random.nextInt(400)];
      Arrays.setAll(
          counts,
          at -> random.nextInt(100) < zeros ? 0 : random.nextLong() >>> random.nextInt(2, 64));
      Shard shard = Shard.of(0, counts, 0, counts.length, "plain");
      long[] doubled = new long[counts.length];
      shard.plus(shard).addTo(doubled, 0);
      assertArrayEquals(Arrays.stream(counts).map(count -> 2 * count).toArray(), doubled);
    }
  }

  private static List<Long> table(SiteCounter backend) {
    Counter counter = new Counter(backend, 1);
    List<Long> cells = new ArrayList<>();
    counter.table(
        counter.taxa(),
        0,
        1,
        band -> {
          for (int row = band.firstRow(); row < band.endRow(); row++) {
            for (int column = 0; column < row; column++) {
              cells.add(band.compared(row, column) << 32 | band.differing(row, column));
            }
          }
        });
    return cells;
  }
}
