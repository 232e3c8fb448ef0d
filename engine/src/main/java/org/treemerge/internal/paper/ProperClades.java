package org.treemerge.internal.paper;

import java.util.Arrays;
import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.forest.FourPoint;

/**
 * Definition 6.1: a clade is proper if it has no long edge. Each gets a sequence when it is first
 * found proper, and keeps it however the clade grows.
 */
final class ProperClades {
  /** The sequence of a clade that has never been proper. */
  static final int UNLEARNED = -1;

  private final Forest forest;
  private final NodeDistances distances;
  private final int[] sequences;

  ProperClades(Forest forest, NodeDistances distances) {
    this.forest = forest;
    this.distances = distances;
    sequences = new int[forest.capacity()];
    Arrays.fill(sequences, UNLEARNED);
    for (int taxon = 0; taxon < forest.taxa(); taxon++) {
      sequences[Forest.leaf(taxon)] = taxon;
    }
  }

  /** Step 4.h.ii for a component whose long edge is given: only the clades facing away from it. */
  void learnBeside(int edge) {
    for (int end : new int[] {edge, forest.opposite(edge)}) {
      int[] order = forest.within(end);
      for (int index = order.length - 1; index >= 0; index--) {
        learn(order[index]);
      }
    }
  }

  /** Step 4.h.ii for a component with no long edge, given any edge of it. */
  void learnAll(int edge) {
    learnBeside(edge);
    for (int end : new int[] {edge, forest.opposite(edge)}) {
      for (int clade : forest.within(end)) {
        learn(forest.opposite(clade));
      }
    }
  }

  /** A clade's own sequence, or {@link #UNLEARNED}. */
  int sequence(int clade) {
    return sequences[clade];
  }

  /**
   * The sequence that speaks for a clade: its own, or that of its closest proper descendant. With
   * only one long edge to a component, a child is always proper.
   */
  int speaker(int clade) {
    if (sequences[clade] != UNLEARNED) {
      return sequences[clade];
    }
    int first = forest.child(clade, 0);
    int second = forest.child(clade, 1);
    boolean takeFirst =
        sequences[second] == UNLEARNED
            || (sequences[first] != UNLEARNED && forest.length(first) <= forest.length(second));
    return sequences[takeFirst ? first : second];
  }

  double distance(int sequence, int other) {
    return distances.between(sequence, other);
  }

  FourPoint quartet(int a, int b, int c, int d) {
    return new FourPoint(
        distance(a, b),
        distance(c, d),
        distance(a, c),
        distance(b, d),
        distance(a, d),
        distance(b, c));
  }

  private void learn(int clade) {
    if (sequences[clade] == UNLEARNED) {
      sequences[clade] = distances.learn(forest, clade, this::sequence);
    }
  }
}
