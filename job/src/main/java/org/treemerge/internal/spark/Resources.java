package org.treemerge.internal.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The machines of a run.
 *
 * @param embedded whether the driver is also the only executor, with one heap for both
 */
public record Resources(
    int executors,
    int coresPerExecutor,
    long executorHeapBytes,
    long driverHeapBytes,
    boolean embedded) {

  /** One JVM. */
  public static Resources embedded(int cores, long heapBytes) {
    return new Resources(1, cores, heapBytes, heapBytes, true);
  }

  /** What a running context has, or has asked for if executors are still to come. */
  public static Resources of(JavaSparkContext spark) {
    long driverHeap = Runtime.getRuntime().maxMemory();
    if (spark.isLocal()) {
      return embedded(spark.defaultParallelism(), driverHeap);
    }
    SparkConf conf = spark.getConf();
    // The tracker lists the driver too.
    int running = spark.sc().statusTracker().getExecutorInfos().length - 1;
    int executors = Math.max(1, Math.max(running, conf.getInt("spark.executor.instances", 0)));
    int cores =
        conf.getInt("spark.executor.cores", Math.max(1, spark.defaultParallelism() / executors));
    long executorHeap = conf.getSizeAsMb("spark.executor.memory", "1g") << 20;
    return new Resources(executors, cores, executorHeap, driverHeap, false);
  }

  public int cores() {
    return executors * coresPerExecutor;
  }
}
