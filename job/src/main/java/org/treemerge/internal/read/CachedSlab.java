package org.treemerge.internal.read;

import java.io.Serializable;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.util.KnownSizeEstimation;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.Slab;

/**
 * A slab that tells Spark its size. Left to itself, Spark walks all rows by reflection again and
 * again while it caches them, which takes as long as packing them does.
 */
record CachedSlab(Slab slab, long estimatedSize) implements KnownSizeEstimation, Serializable {
  private static final int ARRAY_HEADER_BYTES = 16;
  private static final int ROW_BYTES = 64;

  record Wrap() implements Function<Slab, CachedSlab> {
    @Override
    public CachedSlab call(Slab slab) {
      long planes = 1;
      for (int taxon = 0; taxon < slab.taxa(); taxon++) {
        Row row = slab.row(taxon);
        planes += row.planes().length + (slab.isComplete(row) ? 0 : 1);
      }
      long planeBytes = ARRAY_HEADER_BYTES + (long) Long.BYTES * slab.range().words();
      return new CachedSlab(slab, planes * planeBytes + (long) ROW_BYTES * slab.taxa());
    }
  }

  record Unwrap() implements Function<CachedSlab, Slab> {
    @Override
    public Slab call(CachedSlab cached) {
      return cached.slab();
    }
  }
}
