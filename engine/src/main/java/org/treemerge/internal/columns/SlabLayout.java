package org.treemerge.internal.columns;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * How the sites are cut: into partitions of about equal, contiguous ranges, and those into slabs at
 * every stripe's border. Stripes are fixed by position, so a sample of them is the same sites under
 * any partitioning. A partition of a short alignment may be empty.
 */
public record SlabLayout(long sites, int partitions) implements Serializable {
  /** 4 KB a plane: the rows of a vote or a quartet stay in the processor's cache. */
  public static final int STRIPE_SITES = 32_768;

  private static final int GRAIN_SITES = 512;

  /** The 0-based first site of a partition; one past the last gives the end. */
  public long firstSite(int partition) {
    long grains = (sites + GRAIN_SITES - 1) / GRAIN_SITES;
    return Math.min(sites, grains * partition / partitions * GRAIN_SITES);
  }

  /** The slabs of a partition, in order. */
  public List<SiteRange> slabs(int partition) {
    List<SiteRange> slabs = new ArrayList<>();
    long end = firstSite(partition + 1);
    for (long first = firstSite(partition); first < end; ) {
      long next = Math.min(end, (first / STRIPE_SITES + 1) * STRIPE_SITES);
      slabs.add(new SiteRange(first, (int) (next - first)));
      first = next;
    }
    return slabs;
  }
}
