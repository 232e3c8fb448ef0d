package org.treemerge.internal.spark;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.count.Batch;
import org.treemerge.internal.count.SiteCounter;

/**
 * Names a counter's jobs after the phase of the run, for Spark's pages and logs. Spark then has no
 * need to find a name for each by walking the stack.
 */
public record LabelledCounter(SiteCounter counter, JavaSparkContext spark, Supplier<String> phase)
    implements SiteCounter {
  @Override
  public Shape shape() {
    return counter.shape();
  }

  @Override
  public long[] count(Batch batch) {
    spark.setCallSite(phase.get());
    spark.setLocalProperty("callSite.long", "treemerge");
    try {
      return counter.count(batch);
    } finally {
      spark.clearCallSite();
    }
  }
}
