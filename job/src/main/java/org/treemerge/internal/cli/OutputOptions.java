package org.treemerge.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.console.UsageException;
import org.treemerge.internal.spark.Sizing;
import org.treemerge.internal.store.OutputFolder;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that writes a folder of results. */
final class OutputOptions {
  /** Results are the same whatever these are. */
  private static final Set<String> NEUTRAL_OPTIONS =
      Set.of("--out", "--redo", "--partitions", "--help", "--version");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results: a path, or a URI such as hdfs:// or s3://.")
  private String location;

  @Option(names = "--redo", description = "Replace earlier results in DIR.")
  private boolean redo;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description =
          "How many parts the sites are cut into. Results do not depend on it. Default: chosen from"
              + " the data and the cores.")
  private @Nullable Integer partitions;

  /** The number that was given, or else the one that suits the data. */
  int partitions(Sizing sizing) {
    return partitions == null ? sizing.partitions() : partitions;
  }

  /**
   * Claims the folder.
   *
   * @param resultNames every file or folder that the command might write, under any options
   */
  OutputFolder open(Invocation invocation, List<String> resultNames) {
    if (partitions != null && (partitions < 1 || partitions > Sizing.MAX_PARTITIONS)) {
      throw new UsageException(
          "--partitions must lie from 1 to %,d, not %d."
              .formatted(Sizing.MAX_PARTITIONS, partitions));
    }
    return OutputFolder.open(
        new OutputFolder.Request(location, describeRequest(), resultNames, redo),
        invocation.spark().hadoop(),
        invocation.progress()::note);
  }

  /** Takes the options' values, so that giving a default is the same as leaving it out. */
  private String describeRequest() {
    StringJoiner request = new StringJoiner(" ");
    request.add("treemerge").add(Version.number()).add(command.name());
    for (OptionSpec option : command.options()) {
      Object value = option.getValue();
      if (value != null && !NEUTRAL_OPTIONS.contains(option.longestName())) {
        String text = value instanceof Object[] array ? Arrays.toString(array) : value.toString();
        request.add(option.longestName() + "=" + text);
      }
    }
    return request.toString();
  }
}
