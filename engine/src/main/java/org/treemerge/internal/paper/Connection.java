package org.treemerge.internal.paper;

/** The {@link Attachment}s at the two ends of the path between two components. */
record Connection(int first, int second) {
  Connection reversed() {
    return new Connection(second, first);
  }
}
