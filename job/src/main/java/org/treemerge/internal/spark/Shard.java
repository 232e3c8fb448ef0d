package org.treemerge.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.count.Batch;
import org.treemerge.internal.count.Workspace;

/**
 * A run of a batch's counts, from index {@code start}, packed for the trip to the driver. Counts
 * are small and many are zero, so each takes seven bits a byte, and a zero is followed by the
 * number of further zeros.
 */
record Shard(int start, int size, byte[] packed, String kernel) implements Serializable {
  private static final int MAX_BYTES_PER_COUNT = 10;
  private static final int COUNTS_PER_SHARD = 250_000;

  /** How many shards an answer of so many counts has, or one more. */
  static int mostFor(int counts) {
    return counts / COUNTS_PER_SHARD + 1;
  }

  /** Some slabs' share of the answer. */
  static List<Shard> count(Batch batch, Iterator<Slab> slabs, Workspace workspace) {
    long[] counts = new long[batch.size()];
    slabs.forEachRemaining(slab -> batch.addCounts(slab, workspace, counts));
    List<Shard> shards = new ArrayList<>();
    for (int start = 0; start < counts.length; start += COUNTS_PER_SHARD) {
      int end = Math.min(counts.length, start + COUNTS_PER_SHARD);
      shards.add(of(start, counts, start, end, workspace.kernel().name()));
    }
    return shards;
  }

  static Shard of(int start, long[] counts, int from, int to, String kernel) {
    byte[] bytes = new byte[3 * (to - from) + MAX_BYTES_PER_COUNT];
    int filled = 0;
    for (int index = from; index < to; ) {
      if (filled + MAX_BYTES_PER_COUNT > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * bytes.length);
      }
      long value = counts[index++];
      if (value == 0) {
        bytes[filled++] = 0;
        for (; index < to && counts[index] == 0; index++) {
          value++;
        }
      }
      for (; value >= 0x80; value >>>= 7) {
        bytes[filled++] = (byte) (value | 0x80);
      }
      bytes[filled++] = (byte) value;
    }
    return new Shard(start, to - from, Arrays.copyOf(bytes, filled), kernel);
  }

  /** Adds the counts to those of {@code counts} from {@code offset} on. */
  void addTo(long[] counts, int offset) {
    int index = offset;
    for (int at = 0; at < packed.length; index++) {
      boolean zeros = packed[at] == 0;
      if (zeros) {
        at++;
      }
      long value = 0;
      int shift = 0;
      for (; packed[at] < 0; shift += 7) {
        value |= (packed[at++] & 0x7FL) << shift;
      }
      value |= (long) packed[at++] << shift;
      if (zeros) {
        index += (int) value;
      } else {
        counts[index] += value;
      }
    }
  }

  Shard plus(Shard other) {
    long[] sum = new long[size];
    addTo(sum, 0);
    other.addTo(sum, 0);
    return of(start, sum, 0, size, kernel);
  }
}
