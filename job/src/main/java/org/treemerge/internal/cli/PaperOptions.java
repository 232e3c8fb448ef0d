package org.treemerge.internal.cli;

import org.jspecify.annotations.Nullable;
import org.treemerge.internal.console.UsageException;
import org.treemerge.internal.paper.Morphism;
import org.treemerge.internal.paper.PaperSettings;
import picocli.CommandLine.Option;

/** The options of {@code infer} that only {@code --method paper} takes. */
final class PaperOptions {
  @Option(
      names = "--epsilon",
      paramLabel = "X",
      description =
          "For --method paper: the tolerance on edge lengths. Default: from inequality (4), or"
              + " else from the data.")
  private @Nullable Double epsilon;

  @Option(
      names = "--depth",
      paramLabel = "D",
      description = "For --method paper: the depth d of the recursive majority. Default: 3.")
  private @Nullable Integer depth;

  @Option(
      names = "--max-distance",
      paramLabel = "M",
      description = "For --method paper: M, up to which distances are trusted. Default: 5.9.")
  private @Nullable Double maxDistance;

  @Option(
      names = "--morphism",
      paramLabel = "ry|mk|ws",
      description =
          "For --method paper: how DNA becomes two states: AG/CT, AC/GT or AT/CG. Default: ry.")
  private @Nullable Morphism morphism;

  /** Fails as wrong usage if a value is out of range, so call it before any work. */
  PaperSettings settings(double errorRate) {
    try {
      return new PaperSettings(
          errorRate, epsilon, depth, maxDistance, morphism == null ? Morphism.RY : morphism);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** For any other method, which would ignore these options. */
  void requireNone() {
    if (epsilon != null || depth != null || maxDistance != null || morphism != null) {
      throw new UsageException(
          "--epsilon, --depth, --max-distance and --morphism belong to the paper's method."
              + " Add --method paper, or leave them out.");
    }
  }
}
