package org.treemerge.internal.read.layout;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.SiteRange;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.columns.SlabLayout;
import org.treemerge.internal.read.cells.Bundle;

/** The two sides of the shuffle: cuts pieces of rows at the slabs' borders, and builds slabs. */
public final class Assembler implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Placement placement;
  private final SlabLayout layout;
  private final int planes;
  private final int keptTaxa;

  /** Per taxon its row in a slab, or -1. Rows past the kept ones only serve match characters. */
  private final int[] rowOfTaxon;

  private final int rowCount;

  /** {@code kept} lists those of the input's {@code taxa} that the slabs are to hold. */
  public Assembler(Placement placement, int taxa, int[] kept, SlabLayout layout, int planes) {
    this.placement = placement;
    this.layout = layout;
    this.planes = planes;
    keptTaxa = kept.length;
    rowOfTaxon = new int[taxa];
    Arrays.fill(rowOfTaxon, -1);
    int rows = 0;
    for (int taxon : kept) {
      rowOfTaxon[taxon] = rows++;
    }
    for (Placement.Match match : placement.matches()) {
      if (rowOfTaxon[match.taxon()] < 0) {
        rowOfTaxon[match.taxon()] = rows++;
      }
    }
    rowCount = rows;
  }

  /** The partition that holds a site. */
  public static int partitionOf(SlabLayout layout, long site) {
    int low = 0;
    for (int high = layout.partitions() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (layout.firstSite(middle) <= site) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  public SlabLayout layout() {
    return layout;
  }

  /** Cuts a split's bundle into one for each slab that it touches, by the slab's first site. */
  public Map<Long, long[]> cut(long[] bundle) {
    Map<Long, Bundle> bySlab = new HashMap<>();
    Bundle.Cursor piece = new Bundle.Cursor(bundle, planes);
    Placement.Part part = placement.parts().get(piece.split());
    while (piece.advance()) {
      int row = rowOfTaxon[part.taxa()[piece.row()]];
      long first = part.firstSites()[piece.row()] + piece.firstSite();
      long end = row < 0 ? first : first + piece.sites();
      for (long site = first; site < end; ) {
        int partition = partitionOf(layout, site);
        long stripe = site - site % SlabLayout.STRIPE_SITES;
        long stop =
            Math.min(
                end, Math.min(stripe + SlabLayout.STRIPE_SITES, layout.firstSite(partition + 1)));
        long wordStart = site & -64;
        bySlab
            .computeIfAbsent(
                Math.max(stripe, layout.firstSite(partition)), unused -> new Bundle(0, planes))
            .add(row, wordStart, (int) (stop - wordStart), piece, (int) (wordStart - first));
        site = stop;
      }
    }
    return bySlab.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().toArray()));
  }

  /** Builds a slab from all the bundles that were cut for it, in any order. */
  public Slab build(SiteRange range, Iterator<long[]> bundles) {
    Row[] rows = new Row[rowCount];
    Arrays.setAll(rows, unused -> Row.blank(planes, range.words()));
    while (bundles.hasNext()) {
      for (var piece = new Bundle.Cursor(bundles.next(), planes); piece.advance(); ) {
        piece.addTo(rows[piece.row()], (int) (piece.firstSite() - range.first()) >>> 6);
      }
    }
    List<Placement.Match> matches = placement.matches();
    for (Placement.Match match : matches) {
      long from = Math.max(match.firstSite(), range.first()) - range.first();
      long to = Math.min(match.end(), range.end()) - range.first();
      if (from < to) {
        resolve(rows, rows[rowOfTaxon[match.taxon()]], (int) from, (int) to);
      }
    }
    return new Slab(range, Arrays.copyOf(rows, keptTaxa));
  }

  /** Copies the reference where a row has a match character: plane 0 set at an unknown site. */
  private static void resolve(Row[] rows, Row reference, int from, int to) {
    for (int word = from >>> 6; word <= (to - 1) >>> 6; word++) {
      long inRange =
          (word == from >>> 6 ? -1L << from : -1L) & (word == (to - 1) >>> 6 ? -1L >>> -to : -1L);
      for (Row row : rows) {
        long matching = row.planes()[0][word] & ~row.known()[word] & inRange;
        long copied = matching & reference.known()[word];
        row.planes()[0][word] &= ~matching;
        row.known()[word] |= copied;
        for (int plane = 0; plane < row.planes().length; plane++) {
          row.planes()[plane][word] |= reference.planes()[plane][word] & copied;
        }
      }
    }
  }
}
