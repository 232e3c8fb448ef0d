package org.treemerge.internal.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class SparkHolderTest {
  @Test
  void countsJobs() {
    int before = LocalSpark.holder().jobs();
    assertEquals(6, LocalSpark.context().parallelize(List.of(1, 2, 3), 2).reduce(Integer::sum));
    assertEquals(before + 1, LocalSpark.holder().jobs());
  }

  @Test
  void embeddedSparkListensOnLoopbackOnly() {
    SparkConf conf = SparkHolder.withDefaults(new SparkConf(false));
    assertEquals("127.0.0.1", conf.get("spark.driver.bindAddress"));
    assertEquals("false", conf.get("spark.ui.enabled"));
  }

  @Test
  void localExecutorsHaveWhatTheMasterSays() {
    SparkConf conf =
        SparkHolder.withDefaults(new SparkConf(false).setMaster("local-cluster[3,1,900]"));
    assertEquals("3", conf.get("spark.cores.max"));
    assertEquals("1", conf.get("spark.executor.cores"));
    assertEquals("900m", conf.get("spark.executor.memory"));
  }

  @Test
  void clusterKeepsItsOwnSettingsAndGainsTheVectorModule() {
    SparkConf conf =
        SparkHolder.withDefaults(
            new SparkConf(false)
                .setMaster("yarn")
                .set("spark.locality.wait", "1s")
                .set("spark.executor.extraJavaOptions", "-Dsite=1"));
    assertFalse(conf.contains("spark.driver.bindAddress"));
    assertEquals("1s", conf.get("spark.locality.wait"));
    assertEquals("64m", conf.get("spark.task.maxDirectResultSize"));
    assertEquals(
        "--add-modules=jdk.incubator.vector -Dsite=1", conf.get("spark.executor.extraJavaOptions"));
  }
}
