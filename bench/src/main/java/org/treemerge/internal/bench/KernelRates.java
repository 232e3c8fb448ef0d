package org.treemerge.internal.bench;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.treemerge.internal.kernel.Kernel;
import org.treemerge.internal.kernel.Kernels;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the JMH benchmarks with every kernel that this JVM has, and prints rates per site. */
@Command(
    name = "kernel-rates",
    description = "What one core counts and votes in a second, in JMH.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
public final class KernelRates implements Callable<Integer> {
  @Option(names = "--iterations", description = "Of warm-up, and again of measurement.")
  private int iterations = 5;

  @Option(names = "--milliseconds", description = "The length of an iteration.")
  private int milliseconds = 1000;

  @Option(names = "--verbose", description = "Show JMH's own output too.")
  private boolean verbose;

  public static void main(String[] args) {
    System.exit(new CommandLine(new KernelRates()).execute(args));
  }

  @Override
  public Integer call() throws RunnerException {
    System.out.println("JDK " + Runtime.version());
    Collection<RunResult> tables = run("PairTableBenchmark");
    Collection<RunResult> others = run("(Vote|Quartet)Benchmark");
    Table.header(List.of("Pair table", "G site-pairs/s", "times plain"));
    for (RunResult result : tables) {
      BenchmarkParams params = result.getParams();
      String data = params.getParam("data");
      double plain =
          tables.stream()
              .filter(other -> other.getParams().getParam("data").equals(data))
              .filter(other -> other.getParams().getParam("kernel").equals("plain"))
              .mapToDouble(KernelRates::gigaSites)
              .sum();
      String name =
          data.toLowerCase(Locale.ROOT).replace('_', ' ') + ", " + params.getParam("kernel");
      Table.row(name, "%.1f", gigaSites(result), gigaSites(result) / plain);
    }
    Table.header(List.of("Votes and quartets", "G sites/s"));
    for (RunResult result : others) {
      Table.row(result.getPrimaryResult().getLabel(), "%.2f", gigaSites(result));
    }
    return 0;
  }

  private Collection<RunResult> run(String benchmarks) throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(benchmarks)
            .param("kernel", Kernels.available().stream().map(Kernel::name).toArray(String[]::new))
            .forks(1)
            .warmupIterations(iterations)
            .warmupTime(TimeValue.milliseconds(milliseconds))
            .measurementIterations(iterations)
            .measurementTime(TimeValue.milliseconds(milliseconds))
            .shouldFailOnError(true)
            .verbosity(verbose ? VerboseMode.NORMAL : VerboseMode.SILENT)
            .build();
    return new Runner(options).run();
  }

  /** Every benchmark's operation covers one slab of sites. */
  private static double gigaSites(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50) * RandomRows.SITES / 1e9;
  }
}
