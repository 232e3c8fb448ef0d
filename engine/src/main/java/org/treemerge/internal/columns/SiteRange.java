package org.treemerge.internal.columns;

import java.io.Serializable;

/** The sites of one slab: {@code sites} of them from the 0-based {@code first}, a word's start. */
public record SiteRange(long first, int sites) implements Serializable {
  /** The site after the last. */
  public long end() {
    return first + sites;
  }

  public int words() {
    return (sites + 63) >>> 6;
  }

  /** The stripe of {@link SlabLayout} that holds these sites. */
  public long stripe() {
    return first / SlabLayout.STRIPE_SITES;
  }
}
