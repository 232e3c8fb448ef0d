package org.treemerge.internal.count;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.Slab;

/**
 * One slab's bounded cache of learned sequences, by the hash of their recipes. It lives as long as
 * the slab is in this JVM's memory; whatever is lost is rebuilt.
 */
final class LearnedRows {
  private static final Map<Slab, LearnedRows> OF_SLAB = new WeakHashMap<>();

  private static final class Kept {
    private final Row row;
    private long batch;
    private int generation;

    Kept(Row row) {
      this.row = row;
    }
  }

  /** Iterates from the least recently used. */
  private final Map<Long, Kept> rows = new LinkedHashMap<>(16, 0.75f, true);

  private long batch;
  private int generation;
  private int capacity;

  private LearnedRows() {}

  static LearnedRows of(Slab slab) {
    synchronized (OF_SLAB) {
      return OF_SLAB.computeIfAbsent(slab, unused -> new LearnedRows());
    }
  }

  void startBatch(int generation, int capacity) {
    batch++;
    this.generation = generation;
    this.capacity = capacity;
  }

  @Nullable Row get(long hash) {
    Kept kept = rows.get(hash);
    return kept == null ? null : touch(kept).row;
  }

  void put(long hash, Row row) {
    rows.put(hash, touch(new Kept(row)));
  }

  /** A row to overwrite. Reusing one spares the collector and the memory's first touch. */
  Row spareRow(int planes, int words) {
    Iterator<Kept> oldestFirst = rows.values().iterator();
    if (oldestFirst.hasNext()) {
      Kept oldest = oldestFirst.next();
      if (oldest.batch != batch && (oldest.generation != generation || rows.size() >= capacity)) {
        oldestFirst.remove();
        if (oldest.row.planes().length == planes) {
          return oldest.row;
        }
      }
    }
    return Row.blank(planes, words);
  }

  /** Ends a batch, which may have needed more rows than may be kept. */
  void trim() {
    Iterator<Kept> oldestFirst = rows.values().iterator();
    while (rows.size() > capacity) {
      oldestFirst.next();
      oldestFirst.remove();
    }
  }

  private Kept touch(Kept kept) {
    kept.batch = batch;
    kept.generation = generation;
    return kept;
  }
}
