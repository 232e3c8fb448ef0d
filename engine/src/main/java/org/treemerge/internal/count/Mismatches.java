package org.treemerge.internal.count;

/** Differences within each of a list of pairs or quartets, on the sites that all members know. */
public final class Mismatches {
  private final long[] counts;
  private final int width;

  Mismatches(long[] counts, int width) {
    this.counts = counts;
    this.width = width;
  }

  public long compared(int group) {
    return counts[group * width];
  }

  /** The differences of the one pair of a group of two. */
  public long differing(int group) {
    return differing(group, 0);
  }

  /** The differences of one of a {@link Quartet}'s pairs. */
  public long differing(int group, int pair) {
    return counts[group * width + 1 + pair];
  }
}
