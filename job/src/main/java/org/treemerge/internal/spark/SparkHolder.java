package org.treemerge.internal.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Starts Spark when a command first needs it, and stops what it started. */
public final class SparkHolder implements AutoCloseable {
  private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String HADOOP_PREFIX = "spark.hadoop.";
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+)\\s*,\\s*(\\d+)\\s*]");

  private @Nullable JavaSparkContext context;

  /** The running context: on the master that spark-submit was given, or else on this machine. */
  public synchronized JavaSparkContext context() {
    if (context == null) {
      context = new JavaSparkContext(withDefaults(new SparkConf()));
    }
    return context;
  }

  /** Spark SQL, which takes seconds more to start: for Parquet only. */
  public SparkSession sql() {
    return SparkSession.builder().sparkContext(context().sc()).getOrCreate();
  }

  /** Hadoop's settings, with those given as {@code spark.hadoop.*}. Starts no Spark. */
  public synchronized Configuration hadoop() {
    if (context != null) {
      return context.hadoopConfiguration();
    }
    Configuration hadoop = new Configuration();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(HADOOP_PREFIX)) {
        hadoop.set(key.substring(HADOOP_PREFIX.length()), System.getProperty(key));
      }
    }
    return hadoop;
  }

  /** The Spark jobs submitted since the context started. */
  public synchronized int jobs() {
    return context == null ? 0 : context.sc().dagScheduler().numTotalJobs();
  }

  @Override
  public synchronized void close() {
    if (context != null) {
      context.stop();
      context = null;
    }
  }

  /** Fills in what the user and the cluster have left unset. */
  static SparkConf withDefaults(SparkConf conf) {
    bundledDefaults().forEach((key, value) -> conf.setIfMissing((String) key, (String) value));
    conf.setIfMissing("spark.app.name", "treemerge").setIfMissing("spark.master", "local[*]");
    String master = conf.get("spark.master");
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "localhost")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false");
    }
    Matcher localCluster = LOCAL_CLUSTER.matcher(master);
    if (localCluster.matches()) {
      // Otherwise Spark waits for no executor, and gives each 1 GB whatever its worker has.
      int cores = Integer.parseInt(localCluster.group(1)) * Integer.parseInt(localCluster.group(2));
      conf.setIfMissing("spark.cores.max", Integer.toString(cores))
          .setIfMissing("spark.executor.memory", localCluster.group(3) + "m");
    }
    String executorOptions = conf.get(EXECUTOR_OPTIONS, "");
    if (!executorOptions.contains(VECTOR_MODULE)) {
      conf.set(EXECUTOR_OPTIONS, (VECTOR_MODULE + " " + executorOptions).strip());
    }
    return conf;
  }

  private static Properties bundledDefaults() {
    Properties defaults = new Properties();
    try (InputStream in = SparkHolder.class.getResourceAsStream("spark-defaults.conf")) {
      defaults.load(Objects.requireNonNull(in, "the jar lacks spark-defaults.conf"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return defaults;
  }
}
