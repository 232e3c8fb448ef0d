package org.treemerge.internal.paper;

import java.util.Arrays;
import org.treemerge.internal.forest.Forest;

/**
 * A connected set of a component's edges, in which a path is known to end. It is held as its nodes.
 */
final class Candidates {
  private final int[] nodes;

  private Candidates(int[] nodes) {
    this.nodes = nodes;
    Arrays.sort(nodes);
  }

  static Candidates ofLeaf(int taxon) {
    return new Candidates(new int[] {taxon});
  }

  static Candidates of(Forest forest, int attachment) {
    if (Attachment.isThreeEdges(attachment)) {
      return around(forest, Attachment.centre(attachment));
    }
    int near = Forest.node(attachment);
    int far = Forest.node(Attachment.farEnd(forest, attachment));
    return new Candidates(near == far ? new int[] {near} : new int[] {near, far});
  }

  /** The edges at a node. */
  static Candidates around(Forest forest, int node) {
    int[] nodes = new int[forest.isLeaf(3 * node) ? 2 : 4];
    nodes[0] = node;
    for (int index = 1; index < nodes.length; index++) {
      nodes[index] = Forest.node(forest.opposite(3 * node + index - 1));
    }
    return new Candidates(nodes);
  }

  /** The edges of both sets, which touch or are about to be joined by an edge. */
  Candidates union(Candidates other) {
    int[] both = Arrays.copyOf(nodes, nodes.length + other.nodes.length);
    int count = nodes.length;
    for (int node : other.nodes) {
      if (!contains(node)) {
        both[count++] = node;
      }
    }
    return new Candidates(Arrays.copyOf(both, count));
  }

  int size() {
    return nodes.length;
  }

  int node(int index) {
    return nodes[index];
  }

  boolean contains(int node) {
    return Arrays.binarySearch(nodes, node) >= 0;
  }
}
