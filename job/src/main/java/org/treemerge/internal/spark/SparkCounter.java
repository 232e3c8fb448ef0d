package org.treemerge.internal.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.count.Batch;
import org.treemerge.internal.count.SiteCounter;
import org.treemerge.internal.count.Workspace;
import org.treemerge.internal.kernel.Kernels;
import scala.Tuple2;

/** Answers each batch with one Spark job over the cached slabs. */
public final class SparkCounter implements SiteCounter {
  /** Up to this many counts from all tasks together, a shuffle would cost more than it saves. */
  private static final long MAX_DIRECT_COUNTS = 16_000_000;

  private static final int COUNTS_PER_SHARD = 250_000;

  private final Shape shape;
  private final JavaRDD<Slab> slabs;
  private final int keptSequences;
  private String kernel = Kernels.fastest().name();

  /** Each slab keeps up to {@code keptSequences} learned sequences between jobs. */
  public SparkCounter(Shape shape, JavaRDD<Slab> slabs, int keptSequences) {
    this.shape = shape;
    this.slabs = slabs;
    this.keptSequences = keptSequences;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  /** The kernel that the executors counted with, which need not be the driver's. */
  public String kernel() {
    return kernel;
  }

  @Override
  public long[] count(Batch batch) {
    CountPartition task = new CountPartition(batch, keptSequences);
    long[] counts = new long[batch.size()];
    boolean direct = (long) counts.length * slabs.getNumPartitions() <= MAX_DIRECT_COUNTS;
    for (Shard shard : direct ? Jobs.collect(slabs, task) : addedByExecutors(task)) {
      shard.addTo(counts, shard.start());
      kernel = shard.kernel();
    }
    return counts;
  }

  /** The driver then receives each count once, however many partitions there are. */
  private List<Shard> addedByExecutors(CountPartition task) {
    int reducers = Math.min(slabs.getNumPartitions(), task.batch().size() / COUNTS_PER_SHARD + 1);
    return slabs
        .mapPartitions(task)
        .mapToPair(shard -> new Tuple2<>(shard.start(), shard))
        .reduceByKey(Shard::plus, reducers)
        .values()
        .collect();
  }

  private record CountPartition(Batch batch, int keptSequences)
      implements FlatMapFunction<Iterator<Slab>, Shard> {
    @Override
    public Iterator<Shard> call(Iterator<Slab> partition) {
      Workspace workspace = new Workspace(keptSequences);
      long[] counts = new long[batch.size()];
      partition.forEachRemaining(slab -> batch.addCounts(slab, workspace, counts));
      List<Shard> shards = new ArrayList<>();
      for (int start = 0; start < counts.length; start += COUNTS_PER_SHARD) {
        int end = Math.min(counts.length, start + COUNTS_PER_SHARD);
        shards.add(Shard.of(start, counts, start, end, workspace.kernel().name()));
      }
      return shards.iterator();
    }
  }
}
