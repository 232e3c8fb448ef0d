package org.treemerge.internal.paper;

import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.forest.FourPoint;

/** Figure 6: an edge's length, as the middle edge of the nearest quartet of proper clades. */
record EdgeLength(Forest forest, ProperClades clades, Parameters parameters) {
  /** The answer for a quartet too wide to be trusted. */
  static final double FAIL = Double.POSITIVE_INFINITY;

  /** The edge between sequences a and b on one side and c and d on the other; a leaf is both. */
  double of(int a, int b, int c, int d) {
    FourPoint quartet = clades.quartet(a, b, c, d);
    return quartet.diameter() > parameters.widestQuartet() ? FAIL : quartet.me(0);
  }

  /** The edge from a clade to the point where a path from the {@code other} edge cuts its edge. */
  double upToJoint(int clade, int other) {
    boolean leaf = forest.isLeaf(clade);
    int across = clades.speaker(forest.opposite(clade));
    int one = clades.speaker(other);
    int two = clades.speaker(Attachment.farEnd(forest, other));
    return of(
        clades.speaker(leaf ? clade : forest.child(clade, 0)),
        clades.speaker(leaf ? clade : forest.child(clade, 1)),
        across,
        clades.distance(one, across) <= clades.distance(two, across) ? one : two);
  }
}
