package org.treemerge.internal.bench;

import org.apache.spark.sql.SparkSession;

/** Prints the rows of a small Parquet table as lines of JSON, for size.py. */
public final class ParquetRows {
  private ParquetRows() {}

  public static void main(String[] args) {
    try (SparkSession spark =
        SparkSession.builder().config("spark.ui.enabled", false).getOrCreate()) {
      spark.read().parquet(args[0]).toJSON().collectAsList().forEach(System.out::println);
    }
  }
}
