package org.treemerge.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treemerge.Alignment;
import org.treemerge.Settings;
import org.treemerge.TreeMerge;
import org.treemerge.internal.cli.Sample;
import org.treemerge.internal.spark.LocalSpark;

class SparkTreeMergeTest {
  @Test
  void refusesKryoBeforeAnyWork() {
    SparkSession spark = LocalSpark.holder().sql();
    SparkConf live = spark.sparkContext().conf();
    String before = live.get("spark.serializer", JavaSerializer.class.getName());
    live.set("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    try {
      Exception refusal =
          assertThrows(
              IllegalStateException.class,
              () -> SparkTreeMerge.infer(spark, "none.fasta", Settings.defaults()));
      assertTrue(refusal.getMessage().contains("spark.serializer="), refusal.getMessage());
    } finally {
      live.set("spark.serializer", before);
    }
  }

  @Test
  void agreesWithTheEngineAndLeavesNothingCachedEvenOnFailure(@TempDir Path folder)
      throws IOException {
    SparkSession spark = LocalSpark.holder().sql();
    Set<Integer> cached = Set.copyOf(LocalSpark.context().getPersistentRDDs().keySet());
    String file = Sample.fasta(folder, Sample.sequences()).toString();
    Alignment inMemory = Alignment.dna(Sample.sequences());
    Settings settings = Settings.defaults().withOutgroup(List.of("G")).withSeed(5);

    assertEquals(
        TreeMerge.infer(inMemory, settings).tree(),
        SparkTreeMerge.infer(spark, file, settings).tree());
    assertEquals(
        TreeMerge.audit(inMemory, Sample.TREE, settings).forest(),
        SparkTreeMerge.audit(spark, file, Sample.TREE, settings).forest());
    Exception failure =
        assertThrows(
            IllegalArgumentException.class,
            () -> SparkTreeMerge.audit(spark, file, "(A,B,C);", settings));
    assertTrue(failure.getMessage().contains("lacks 'D'"), failure.getMessage());
    assertEquals(cached, Set.copyOf(LocalSpark.context().getPersistentRDDs().keySet()));
  }
}
