package org.treemerge.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.columns.SlabLayout;
import org.treemerge.internal.read.profile.Coverage;
import org.treemerge.internal.read.scan.GridScan;
import org.treemerge.internal.read.scan.Origin;
import org.treemerge.internal.read.scan.Scan;
import org.treemerge.internal.spark.SlabCache;

/** Takes a scan to cached slabs of the taxa that the user chose. */
final class Loader {
  private final Supplier<JavaSparkContext> spark;
  private final ToIntFunction<Shape> partitions;
  private final Selection selection;
  private final List<Long> constantSites;

  /** A second scan mostly finds the shape of the first, and the caller need not hear it twice. */
  private final Map<Shape, Integer> partitionsOfShape = new HashMap<>();

  Loader(
      Supplier<JavaSparkContext> spark,
      ToIntFunction<Shape> partitions,
      Selection selection,
      List<Long> constantSites) {
    this.spark = spark;
    this.partitions = partitions;
    this.selection = selection;
    this.constantSites = constantSites;
  }

  Alignment load(Scan scan) {
    return attempt(scan).orElseThrow();
  }

  /** Empty if the scan rested on a guess that was wrong. Closes the scan. */
  Optional<Alignment> attempt(Scan scan) {
    try (scan) {
      Origin origin = scan.origin();
      List<String> warnings = new ArrayList<>(origin.warnings());
      int[] kept = selection.apply(scan.shape().names(), warnings::add);
      Shape shape = select(scan.shape(), kept);
      int count = partitionsOfShape.computeIfAbsent(shape, partitions::applyAsInt);
      JavaSparkContext context = spark.get();
      JavaRDD<Slab> slabs =
          SlabCache.persist(scan.slabs(context, kept, new SlabLayout(shape.sites(), count)));
      Alignment alignment = null;
      try {
        Coverage coverage = GridScan.onTrial(context, () -> Coverage.of(slabs, shape));
        if (coverage.sites() == shape.sites()) {
          scan.verify(kept, coverage.knownSites());
          ConstantSites.warning(shape, origin, coverage.firstStripe()).ifPresent(warnings::add);
          alignment = new Alignment(shape, slabs, coverage.knownSites(), origin, warnings);
        }
        return Optional.ofNullable(alignment);
      } finally {
        if (alignment == null) {
          SlabCache.unpersist(slabs);
        }
      }
    }
  }

  private Shape select(Shape all, int[] kept) {
    return new Shape(
        Arrays.stream(kept).mapToObj(all.names()::get).toList(),
        all.sites(),
        all.dataType(),
        constantSites.isEmpty()
            ? all.constantSites()
            : ConstantSites.byCode(constantSites, all.dataType()));
  }
}
