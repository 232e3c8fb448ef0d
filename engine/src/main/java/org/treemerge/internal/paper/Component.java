package org.treemerge.internal.paper;

import org.treemerge.internal.forest.Forest;

/**
 * One tree of the forest.
 *
 * @param edges all of them
 * @param longEdge the name of the one that C2 lets be long, or {@link Forest#NONE}
 */
record Component(Candidates edges, int longEdge) {
  static Component ofLeaf(int taxon) {
    return new Component(Candidates.ofLeaf(taxon), Forest.NONE);
  }

  boolean isLoneLeaf() {
    return edges.size() == 1;
  }
}
