package org.treemerge.internal.paper;

import org.treemerge.internal.forest.Forest;

/**
 * Where a path meets a component: a candidate set as TreeConnection returns it. It is a number, as
 * the queue holds two for every pair of components: the name of an edge (or the clade of a lone
 * leaf), or a negative number for the three edges at a node.
 */
final class Attachment {
  private Attachment() {}

  static int onEdge(Forest forest, int clade) {
    return forest.opposite(clade) == Forest.NONE ? clade : forest.edge(clade);
  }

  static int atNode(int node) {
    return -1 - node;
  }

  static boolean isThreeEdges(int attachment) {
    return attachment < 0;
  }

  /** The node at which the three edges meet. */
  static int centre(int attachment) {
    return -1 - attachment;
  }

  /** The clade at the other end of a single edge; a lone leaf is both ends. */
  static int farEnd(Forest forest, int attachment) {
    return forest.opposite(attachment) == Forest.NONE ? attachment : forest.opposite(attachment);
  }
}
