package org.treemerge.internal.count;

import java.io.Serializable;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.kernel.Kernel;

/**
 * What a batch counts. Answers are integers that add up over slabs, so no partitioning can change
 * them. A question is a record of numbers, and its {@code toString} identifies it.
 */
public interface Question extends Serializable {
  /** How many counts the answer for so many sequences holds. */
  int size(int sequences);

  void addCounts(Slab slab, Row[] rows, Kernel kernel, long[] counts);
}
