package org.treemerge.internal.count;

import org.treemerge.internal.columns.Shape;

/** The one seam between the engine and the columns, wherever they lie. */
public interface SiteCounter {
  Shape shape();

  /** The batch's counts, summed over all slabs. Each call is a round trip, the scarce thing. */
  long[] count(Batch batch);
}
