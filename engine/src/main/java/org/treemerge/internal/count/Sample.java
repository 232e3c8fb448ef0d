package org.treemerge.internal.count;

import org.treemerge.internal.columns.SlabLayout;

/**
 * Some of the sites, fixed by their position alone.
 *
 * @param stride only every so-manyth stripe is counted
 * @param tableWords pair tables count only so many words at the start of those stripes
 */
public record Sample(int stride, int tableWords) {
  public static final Sample ALL = new Sample(1, SlabLayout.STRIPE_SITES / Long.SIZE);
}
