package org.treemerge.internal.spark;

import org.apache.spark.api.java.JavaSparkContext;

/** The one Spark that all tests share: two cores, a second try for each task. Never stop it. */
public final class LocalSpark {
  private static final SparkHolder HOLDER = new SparkHolder();

  static {
    System.setProperty("spark.master", "local[2,2]");
  }

  private LocalSpark() {}

  public static SparkHolder holder() {
    return HOLDER;
  }

  public static JavaSparkContext context() {
    return HOLDER.context();
  }
}
