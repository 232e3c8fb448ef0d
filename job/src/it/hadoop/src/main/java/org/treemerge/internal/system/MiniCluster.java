package org.treemerge.internal.system;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * Runs HDFS and YARN on the loopback address until standard input ends. Its argument is a folder:
 * the clusters keep their files there, and clients find their settings in its {@code conf}.
 */
public final class MiniCluster {
  private static final String LOOPBACK = "127.0.0.1";

  private MiniCluster() {}

  public static void main(String[] args) throws Exception {
    // Hadoop's threads would keep the JVM alive, after a failure too.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              System.exit(1);
            });
    serve(Path.of(args[0]));
    System.exit(0);
  }

  private static void serve(Path folder) throws Exception {
    System.setProperty("test.build.data", folder.resolve("data").toString());
    Configuration settings = settings();
    try (MiniDFSCluster hdfs = new MiniDFSCluster.Builder(settings).build();
        MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1)) {
      hdfs.waitActive();
      yarn.init(settings);
      yarn.start();
      if (!yarn.waitForNodeManagersToConnect(60_000)) {
        throw new IOException("the node manager did not connect");
      }
      Path conf = Files.createDirectories(folder.resolve("conf"));
      write(settings, List.of("fs.defaultFS"), conf.resolve("core-site.xml"));
      write(
          yarn.getConfig(),
          List.of(
              YarnConfiguration.RM_ADDRESS,
              YarnConfiguration.RM_SCHEDULER_ADDRESS,
              YarnConfiguration.RM_WEBAPP_ADDRESS),
          conf.resolve("yarn-site.xml"));
      System.out.println("ready");
      System.in.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static Configuration settings() {
    Configuration settings = new YarnConfiguration();
    for (String daemon : List.of("resourcemanager", "nodemanager")) {
      settings.set("yarn." + daemon + ".hostname", LOOPBACK);
      settings.set("yarn." + daemon + ".bind-host", LOOPBACK);
    }
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    settings.setInt("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    settings.setInt(YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB, 256);
    settings.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 100);
    settings.setInt(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
    settings.setBoolean(YarnConfiguration.NM_PMEM_CHECK_ENABLED, false);
    settings.setBoolean(YarnConfiguration.NM_VMEM_CHECK_ENABLED, false);
    return settings;
  }

  private static void write(Configuration from, List<String> keys, Path file) throws IOException {
    Configuration chosen = new Configuration(false);
    keys.forEach(key -> chosen.set(key, from.get(key)));
    try (OutputStream out = Files.newOutputStream(file)) {
      chosen.writeXml(out);
    }
  }
}
