package org.treemerge.internal.paper;

import java.util.function.IntUnaryOperator;
import org.treemerge.internal.forest.Forest;

/** All that TREE-MERGE knows of sequences. They go by number, the taxa first. */
interface NodeDistances {
  /** Learns the sequence of a proper clade, given those of the clades within it. */
  int learn(Forest forest, int clade, IntUnaryOperator sequenceOfClade);

  /** Step 4.h.iii: gets ready to be asked about the sequences that were learned last. */
  void fetchAhead();

  /** The estimated distance; infinite if the two are saturated or share no site. */
  double between(int sequence, int other);
}
