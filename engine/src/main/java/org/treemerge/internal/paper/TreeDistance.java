package org.treemerge.internal.paper;

import org.treemerge.internal.forest.Forest;

/** Figure 8: the length of the path between two components. */
record TreeDistance(Forest forest, ProperClades clades, EdgeLength edgeLength) {
  double of(Connection connection) {
    int[] first = speakers(connection.first());
    int[] second = speakers(connection.second());
    double shortest = EdgeLength.FAIL;
    for (int i = 0; i + 1 < first.length; i++) {
      for (int j = 0; j + 1 < second.length; j++) {
        shortest =
            Math.min(shortest, edgeLength.of(first[i], first[i + 1], second[j], second[j + 1]));
      }
    }
    return shortest;
  }

  /** Neighbours in this list are the ends of an edge, or two of the three clades at a node. */
  private int[] speakers(int attachment) {
    if (!Attachment.isThreeEdges(attachment)) {
      int farEnd = Attachment.farEnd(forest, attachment);
      return new int[] {clades.speaker(attachment), clades.speaker(farEnd)};
    }
    int[] ring = new int[4];
    for (int turn = 0; turn < ring.length; turn++) {
      ring[turn] = clades.speaker(forest.opposite(3 * Attachment.centre(attachment) + turn % 3));
    }
    return ring;
  }
}
