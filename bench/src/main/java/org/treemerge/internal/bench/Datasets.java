package org.treemerge.internal.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine.Option;

/** The options of benchmarks on the panel's data, which this project's own code had no part in. */
final class Datasets {
  @Option(names = "--panel", description = "The folder with tools/simulate.py and data/real.")
  private Path panel = Path.of("..", "shared");

  @Option(names = "--cache", description = "Where alignments are kept between runs.")
  private Path cache = Path.of(System.getProperty("java.io.tmpdir"), "treemerge-bench");

  /** A real alignment by its name, or a simulated one as SCENARIO,TAXA,SITES,SEED. */
  Dataset get(String name) throws IOException {
    Files.createDirectories(cache);
    // IQ-TREE takes a comma in a path for a list of files.
    String stem = name.replace(',', '_');
    Path fasta = cache.resolve(stem + ".fasta");
    if (!name.contains(",")) {
      Path folder = panel.resolve("data").resolve("real").resolve(name);
      try (InputStream in =
          new GZIPInputStream(Files.newInputStream(folder.resolve("alignment.fasta.gz")))) {
        Files.copy(in, fasta, StandardCopyOption.REPLACE_EXISTING);
      }
      return new Dataset(name, fasta, folder.resolve("reference.nwk"));
    }
    // The tree is written last, so it marks a whole alignment.
    Path tree = cache.resolve(stem + ".nwk");
    if (!Files.exists(tree)) {
      String[] parts = name.split(",", -1);
      String simulator = panel.resolve("tools").resolve("simulate.py").toString();
      Launch.run(
          List.of(
              "python3",
              simulator,
              parts[0],
              "--taxa",
              parts[1],
              "--sites",
              parts[2],
              "--seed",
              parts[3],
              "--out",
              cache.resolve(stem).toString()),
          cache);
    }
    return new Dataset(name, fasta, tree);
  }

  /** An empty folder for one program's output. */
  Path scratch() throws IOException {
    Files.createDirectories(cache);
    return Files.createTempDirectory(cache, "run");
  }
}
