package org.treemerge.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.treemerge.internal.console.Failure;
import org.treemerge.internal.console.RunException;
import org.treemerge.internal.console.Units;
import org.treemerge.internal.console.UsageException;
import org.treemerge.internal.simulate.FastaWriter;
import org.treemerge.internal.simulate.Simulation;
import org.treemerge.internal.tree.Newick;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a simulated alignment and its true tree. */
@Command(
    name = "simulate",
    description = "Evolve an alignment on a random tree, and write both.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  ./submit.sh simulate --taxa 50 --sites 100000 --out dna",
      "  ./submit.sh simulate --taxa 256 --sites 20000 --out deep \\",
      "      --model cfn --shape balanced --edges 0.1"
    })
final class SimulateCommand implements Subcommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "PREFIX",
      description = "Write PREFIX.fasta and PREFIX.nwk, on this machine.")
  private String prefix;

  @Mixin private SimulationOptions options;

  @Option(names = "--redo", description = "Replace those files if they exist.")
  private boolean redo;

  @Override
  public void run(Invocation invocation) {
    if (prefix.isBlank() || prefix.endsWith("/") || prefix.contains("://")) {
      throw new UsageException(
          "--out must be the start of a file's name on this machine, such as data/sim, but is '%s'."
              .formatted(prefix));
    }
    Path fasta = Path.of(prefix + ".fasta");
    Path tree = Path.of(prefix + ".nwk");
    refuseToReplace(List.of(fasta, tree));
    Simulation simulation = options.simulation();
    invocation.progress().phase("simulate");
    try {
      write(simulation, fasta, tree);
    } catch (IOException e) {
      throw new RunException(
          "cannot write %s (%s). Choose another --out.".formatted(fasta, Failure.describe(e)), e);
    }
    invocation.progress().finish();
    invocation
        .out()
        .printf(
            "Wrote %s x %s to %s, and the true tree to %s%n",
            Units.count(simulation.shape().taxa(), "taxon", "taxa"),
            Units.count(simulation.shape().sites(), "site", "sites"),
            fasta,
            tree);
  }

  private void refuseToReplace(List<Path> files) {
    for (Path file : files) {
      if (Files.isDirectory(file)) {
        throw new UsageException(file + " is a folder. Choose another --out.");
      }
      if (!redo && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new UsageException(
            file + " exists already. Choose another --out, or add --redo to replace it.");
      }
    }
  }

  /** Both files get their names only once both are whole. */
  private void write(Simulation simulation, Path fasta, Path tree) throws IOException {
    Path folder = fasta.toAbsolutePath().resolveSibling(".");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder.normalize());
    }
    double bytes = (double) simulation.shape().taxa() * simulation.shape().sites();
    long free = Files.getFileStore(folder).getUsableSpace();
    if (bytes > free) {
      throw new IOException(
          "it takes %s, but %s are free".formatted(Units.bytes(bytes), Units.bytes(free)));
    }
    Path partFasta = unfinished(fasta);
    Path partTree = unfinished(tree);
    try {
      Files.writeString(partTree, Newick.write(simulation.tree()) + "\n");
      FastaWriter.write(simulation, partFasta);
      refuseToReplace(List.of(fasta, tree));
      // An old tree must never stand beside a new alignment.
      Files.deleteIfExists(tree);
      Files.move(partFasta, fasta, StandardCopyOption.ATOMIC_MOVE);
      Files.move(partTree, tree, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partFasta);
      Files.deleteIfExists(partTree);
    }
  }

  private static Path unfinished(Path file) {
    Path part = Path.of(file + "." + ProcessHandle.current().pid() + ".part");
    // An interrupt skips the finally block, and these files can be very large.
    part.toFile().deleteOnExit();
    return part;
  }
}
