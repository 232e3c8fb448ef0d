package org.treemerge.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.treemerge.internal.console.ConsoleProgress;
import org.treemerge.internal.spark.SparkHolder;

/**
 * Runs the usual commands on a tiny alignment, in the folder that is its argument. submit.sh has
 * the JVM archive the classes that this loads, which halves the time that Spark takes to start.
 */
public final class TrainingRun {
  private TrainingRun() {}

  public static void main(String[] args) throws IOException {
    String prefix = Path.of(args[0], "training").toString();
    String plain = prefix + ".fasta";
    String zipped = plain + ".gz";
    PrintWriter silence = new PrintWriter(Writer.nullWriter());
    ConsoleProgress progress =
        new ConsoleProgress(silence, ConsoleProgress.Style.LOG, System::nanoTime);
    try (SparkHolder spark = new SparkHolder()) {
      Invocation invocation = new Invocation(silence, progress, spark);
      Main.run(invocation, "simulate", "--taxa=8", "--sites=2000", "--out", prefix);
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(Path.of(zipped)))) {
        Files.copy(Path.of(plain), out);
      }
      Main.run(invocation, "infer", plain, "--partitions=2", "--out", prefix + "-tree");
      Main.run(invocation, "distances", zipped, "--out", prefix + "-table");
    }
    System.exit(0);
  }
}
