package org.treemerge.internal.columns;

import java.io.Serializable;

/**
 * One sequence's share of a slab: site {@code i} is bit {@code i % 64} of word {@code i / 64}.
 *
 * <p>Where a site is unknown, and past the last site, every plane is clear as well as {@code
 * known}. Kernels rely on it.
 */
public record Row(long[] known, long[][] planes) implements Serializable {
  /** The state of a gap, an ambiguity code or an undecided vote. */
  public static final int UNKNOWN = -1;

  /** A row in which nothing is known yet. */
  public static Row blank(int planes, int words) {
    return new Row(new long[words], new long[planes][words]);
  }

  public int words() {
    return known.length;
  }

  /** The state's code at a 0-based site, or {@link #UNKNOWN}. Not for hot paths. */
  public int state(int site) {
    if ((known[site >>> 6] >>> site & 1) == 0) {
      return UNKNOWN;
    }
    int code = 0;
    for (int plane = 0; plane < planes.length; plane++) {
      code |= (int) (planes[plane][site >>> 6] >>> site & 1) << plane;
    }
    return code;
  }

  /** Gives a state to a site that has none yet. Not for hot paths. */
  public void set(int site, int code) {
    known[site >>> 6] |= 1L << site;
    for (int plane = 0; plane < planes.length; plane++) {
      planes[plane][site >>> 6] |= (long) (code >>> plane & 1) << site;
    }
  }
}
