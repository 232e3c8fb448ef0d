package org.treemerge.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times all phases of infer but the start, held to one core and to two by taskset. */
@Command(
    name = "cores",
    description = "How much faster two cores are than one, embedded and as executors.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
public final class Cores implements Callable<Integer> {
  @Mixin private Datasets datasets;

  @Option(names = "--case")
  private String name = "dna-yule,1000,2000000,1";

  @Option(
      names = "--few-sites",
      description = "The same taxa on so few sites that only Spark's jobs and compiling take time.")
  private String fewSites = "dna-yule,1000,4000,1";

  @Option(names = "--runs")
  private int runs = 3;

  @Option(
      names = "--executor-megabytes",
      description = "Enough for one executor at full speed, or two will gain by memory as well.")
  private int executorMegabytes = 7000;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Cores()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    Dataset data = datasets.get(name);
    Dataset few = datasets.get(fewSites);
    Table.header(List.of("Master", "One core, s", "Two cores, s", "Ratio"));
    for (String master : List.of("local[%d]", "local-cluster[%d,1," + executorMegabytes + "]")) {
      double[][] seconds = new double[4][runs];
      for (int run = 0; run < runs; run++) {
        for (int cores = 1; cores <= 2; cores++) {
          seconds[cores - 1][run] = time(data, master.formatted(cores), cores);
          seconds[cores + 1][run] = time(few, master.formatted(cores), cores);
        }
      }
      double[] medians = Arrays.stream(seconds).mapToDouble(Median::of).toArray();
      row(master.replace("%d", "n"), medians[0], medians[1]);
      row("of which the few sites take", medians[2], medians[3]);
      row("and the rest", medians[0] - medians[2], medians[1] - medians[3]);
    }
    return 0;
  }

  private static void row(String name, double one, double two) {
    Table.row(name, "%.2f", one, two, one / two);
  }

  private double time(Dataset data, String master, int cores) throws IOException {
    Path folder = datasets.scratch();
    List<String> command = new ArrayList<>(Program.INFER.command(data, folder));
    command.addAll(1, List.of("--master", master));
    command.addAll(0, List.of("taskset", "--cpu-list", "0-" + (cores - 1)));
    return Launch.run(command, folder).phases().entrySet().stream()
        .filter(phase -> !phase.getKey().equals("start"))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }
}
