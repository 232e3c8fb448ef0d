package org.treemerge.internal.read;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.columns.SlabLayout;
import org.treemerge.internal.console.Units;
import org.treemerge.internal.read.scan.Origin;
import org.treemerge.internal.spark.SlabCache;

/**
 * An input that has been read and found sound.
 *
 * @param slabs cached; partition p holds exactly {@link SlabLayout#slabs} of p
 * @param knownSites per taxon, among the slabs' columns
 * @param warnings those of the files, and those that depend on the options
 */
public record Alignment(
    Shape shape, JavaRDD<Slab> slabs, long[] knownSites, Origin origin, List<String> warnings)
    implements AutoCloseable {
  public String format() {
    return origin.format();
  }

  /** The sites to report: VCF records without an ALT are used, but counted apart. */
  public long sites() {
    return shape.sites() - invariantSites();
  }

  public long invariantSites() {
    return origin.invariantSites();
  }

  /** One line that says what was detected. */
  public String describe() {
    long constant = invariantSites();
    for (long count : shape.constantSites()) {
      constant += count;
    }
    return "Read "
        + Units.count(shape.taxa(), "taxon", "taxa")
        + " and "
        + Units.count(sites(), "site", "sites")
        + (constant == 0 ? "" : ", plus " + Units.count(constant, "constant one", "constant ones"))
        + " (format "
        + format()
        + (origin.files() == 1 ? "" : " in " + Units.count(origin.files(), "file", "files"))
        + ", data type "
        + shape.dataType().label()
        + ").";
  }

  @Override
  public void close() {
    SlabCache.unpersist(slabs);
  }
}
