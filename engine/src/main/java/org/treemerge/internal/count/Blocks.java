package org.treemerge.internal.count;

import java.io.Serializable;

/** The alignment cut into contiguous blocks of about equal size, fixed by position alone. */
public record Blocks(long sites, int count) implements Serializable {
  /** Blocks of this many words or more lose little by starting where a word does. */
  private static final int WORDS_WORTH_ALIGNING = 2;

  /** Whether every block starts where a word does. */
  boolean fillWords() {
    return count == 1 || sites >= (long) count * Long.SIZE * WORDS_WORTH_ALIGNING;
  }

  /** The 0-based first site of a block; that of block {@code count} is the end. */
  public long start(int block) {
    long start = sites * block / count;
    return block < count && fillWords() ? start & -Long.SIZE : start;
  }

  int of(long site) {
    int block = (int) (site * count / sites);
    while (start(block + 1) <= site) {
      block++;
    }
    return block;
  }
}
