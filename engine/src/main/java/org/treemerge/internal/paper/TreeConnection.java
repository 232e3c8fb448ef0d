package org.treemerge.internal.paper;

import org.jspecify.annotations.Nullable;
import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.forest.FourPoint;

/** Figure 7: finds the edges in which the path between two components ends. */
record TreeConnection(Forest forest, ProperClades clades, Parameters parameters) {
  /** The two learned clades, one in each candidate set, whose sequences are nearest. */
  record Seeds(int first, int second, double distance) {}

  /** The connection, or null if the two are too far apart to find one. */
  @Nullable Connection of(Candidates first, Candidates second) {
    Seeds seeds = seeds(first, second);
    if (seeds.distance() >= parameters.seedReach()) {
      return null;
    }
    return new Connection(
        walk(first, Forest.node(seeds.first()), clades.sequence(seeds.second())),
        walk(second, Forest.node(seeds.second()), clades.sequence(seeds.first())));
  }

  /** Step 1. */
  Seeds seeds(Candidates first, Candidates second) {
    Seeds best = new Seeds(Forest.NONE, Forest.NONE, Double.POSITIVE_INFINITY);
    for (int i = 0; i < 3 * first.size(); i++) {
      int clade = 3 * first.node(i / 3) + i % 3;
      int sequence = clades.sequence(clade);
      for (int j = 0; sequence != ProperClades.UNLEARNED && j < 3 * second.size(); j++) {
        int other = 3 * second.node(j / 3) + j % 3;
        if (clades.sequence(other) != ProperClades.UNLEARNED) {
          double distance = clades.distance(sequence, clades.sequence(other));
          if (distance < best.distance()) {
            best = new Seeds(clade, other, distance);
          }
        }
      }
    }
    return best;
  }

  /** Step 2: from node to node, wherever the four point method puts the other tree's probe. */
  private int walk(Candidates candidates, int start, int probe) {
    if (candidates.size() <= 2) {
      return onlyEdge(candidates);
    }
    int node = forest.isLeaf(3 * start) ? Forest.node(forest.opposite(3 * start)) : start;
    int back = Forest.NONE;
    while (true) {
      FourPoint quartet =
          clades.quartet(probe, neighbour(node, 0), neighbour(node, 1), neighbour(node, 2));
      int direction = quartet.fpm();
      int onward = forest.opposite(3 * node + direction);
      // Saturated distances make the middle edge NaN, which shows no way either.
      boolean clear = quartet.me(direction) >= parameters.epsilon();
      if (!clear || !candidates.contains(Forest.node(onward))) {
        return Attachment.atNode(node);
      }
      if (3 * node + direction == back || !continuesBeyond(candidates, onward)) {
        return Attachment.onEdge(forest, onward);
      }
      back = onward;
      node = Forest.node(onward);
    }
  }

  private int neighbour(int node, int direction) {
    return clades.speaker(forest.opposite(3 * node + direction));
  }

  private boolean continuesBeyond(Candidates candidates, int clade) {
    return !forest.isLeaf(clade)
        && (candidates.contains(Forest.node(forest.child(clade, 0)))
            || candidates.contains(Forest.node(forest.child(clade, 1))));
  }

  private int onlyEdge(Candidates candidates) {
    int clade = 3 * candidates.node(0);
    while (candidates.size() == 2 && Forest.node(forest.opposite(clade)) != candidates.node(1)) {
      clade++;
    }
    return Attachment.onEdge(forest, clade);
  }
}
