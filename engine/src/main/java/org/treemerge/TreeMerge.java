package org.treemerge;

import java.util.List;
import org.treemerge.internal.api.DefaultMethod;
import org.treemerge.internal.api.FoundPhylogeny;
import org.treemerge.result.Phylogeny;

/**
 * The default method on sequences in memory, on the calling thread and without Spark. It gives the
 * same trees as the command line, byte for byte.
 */
public final class TreeMerge {
  private TreeMerge() {}

  /**
   * Infers the complete tree, and tests its edges.
   *
   * @throws IllegalArgumentException if the outgroup is not among the taxa
   */
  public static Phylogeny infer(Alignment alignment, Settings settings) {
    return new FoundPhylogeny(method(settings).infer(alignment.counter()), List.of());
  }

  /**
   * Tests the edges of a tree from elsewhere.
   *
   * @throws IllegalArgumentException if {@code newick} is not one tree of the alignment's taxa
   */
  public static Phylogeny audit(Alignment alignment, String newick, Settings settings) {
    return new FoundPhylogeny(method(settings).audit(alignment.counter(), newick), List.of());
  }

  private static DefaultMethod method(Settings settings) {
    return new DefaultMethod(settings.errorRate(), settings.seed(), settings.outgroup());
  }
}
