package org.treemerge.internal.read.pack;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.columns.SlabLayout;
import org.treemerge.internal.console.UsageException;
import org.treemerge.internal.read.layout.Assembler;
import org.treemerge.internal.read.layout.Placement;
import org.treemerge.internal.read.scan.Origin;
import org.treemerge.internal.read.scan.Scan;
import org.treemerge.internal.read.scan.Shuffle;
import org.treemerge.internal.read.source.InputFile;
import org.treemerge.internal.read.source.Storage;

/** Reads back what {@code pack} wrote, under any partitioning. */
public final class PackScan implements Scan {
  private final String name;
  private final String table;
  private final Manifest manifest;
  private final DataType type;

  /** {@code wanted} is null for the type that was packed. */
  public PackScan(Storage storage, InputFile manifestFile, @Nullable DataType wanted) {
    String file = manifestFile.name();
    name = file.contains("/") ? file.substring(0, file.lastIndexOf('/')) : ".";
    table = new Path(new Path(manifestFile.uri()).getParent(), ColumnTable.FOLDER).toString();
    manifest = Manifest.read(storage, manifestFile);
    DataType packed = manifest.shape().dataType();
    type = wanted == null ? packed : wanted;
    if (type != packed && !(packed == DataType.DNA && type == DataType.RY)) {
      throw new UsageException(
          "%s was packed as %s data. Leave out --data-type, or pack the alignment again with it."
              .formatted(name, packed.label()));
    }
  }

  @Override
  public Shape shape() {
    Shape packed = manifest.shape();
    List<Long> constant = packed.constantSites();
    if (type != packed.dataType() && !constant.isEmpty()) {
      constant = List.of(constant.get(0) + constant.get(2), constant.get(1) + constant.get(3));
    }
    return new Shape(packed.names(), packed.sites(), type, constant);
  }

  @Override
  public Origin origin() {
    return manifest.origin();
  }

  @Override
  public JavaRDD<Slab> slabs(JavaSparkContext spark, int[] kept, SlabLayout layout) {
    int taxa = manifest.shape().taxa();
    var asStored = new Placement.Part(IntStream.range(0, taxa).toArray(), new long[taxa]);
    var placement = new Placement(List.of(asStored), List.of());
    return Shuffle.toSlabs(
        spark,
        ColumnTable.read(name, table, manifest.shape(), type.planes()),
        new Assembler(placement, taxa, kept, layout, type.planes()));
  }

  @Override
  public void verify(int[] kept, long[] knownSites) {
    for (int row = 0; row < kept.length; row++) {
      long promised = manifest.knownSites()[kept[row]];
      if (knownSites[row] != promised) {
        throw ColumnTable.damaged(
            name,
            "'%s' has %d known sites, not %d"
                .formatted(manifest.shape().names().get(kept[row]), knownSites[row], promised));
      }
    }
  }
}
