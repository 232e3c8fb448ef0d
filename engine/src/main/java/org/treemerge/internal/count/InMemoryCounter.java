package org.treemerge.internal.count;

import java.util.ArrayList;
import java.util.List;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.columns.SiteRange;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.columns.SlabLayout;

/** Counts on slabs in this JVM, on the calling thread. It gives the same answers as Spark. */
public final class InMemoryCounter implements SiteCounter {
  private final Shape shape;
  private final List<Slab> slabs;
  private final Workspace workspace;

  /** The state code of a cell, or {@link Row#UNKNOWN}. */
  public interface Cells {
    int state(int taxon, long site);
  }

  public InMemoryCounter(Shape shape, List<Slab> slabs) {
    this.shape = shape;
    this.slabs = List.copyOf(slabs);
    workspace = new Workspace(4 * shape.taxa());
  }

  /** Packs the cells of an alignment. */
  public static InMemoryCounter of(Shape shape, Cells cells) {
    return new InMemoryCounter(shape, pack(shape, cells, 1));
  }

  /** The slabs of all partitions of an alignment, in order. */
  public static List<Slab> pack(Shape shape, Cells cells, int partitions) {
    SlabLayout layout = new SlabLayout(shape.sites(), partitions);
    List<Slab> slabs = new ArrayList<>();
    for (int partition = 0; partition < partitions; partition++) {
      for (SiteRange range : layout.slabs(partition)) {
        Row[] rows = new Row[shape.taxa()];
        for (int taxon = 0; taxon < rows.length; taxon++) {
          rows[taxon] = Row.blank(shape.dataType().planes(), range.words());
          for (int site = 0; site < range.sites(); site++) {
            int state = cells.state(taxon, range.first() + site);
            if (state != Row.UNKNOWN) {
              rows[taxon].set(site, state);
            }
          }
        }
        slabs.add(new Slab(range, rows));
      }
    }
    return slabs;
  }

  public List<Slab> slabs() {
    return slabs;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public long[] count(Batch batch) {
    long[] counts = new long[batch.size()];
    for (Slab slab : slabs) {
      batch.addCounts(slab, workspace, counts);
    }
    return counts;
  }
}
