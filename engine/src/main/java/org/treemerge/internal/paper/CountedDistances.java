package org.treemerge.internal.paper;

import java.util.function.IntUnaryOperator;
import org.treemerge.internal.forest.Forest;

/** Distances between the sequences of an alignment and those that majorities learn from them. */
record CountedDistances(NodeDistList table, RecursiveMajority majority) implements NodeDistances {
  @Override
  public int learn(Forest forest, int clade, IntUnaryOperator sequenceOfClade) {
    return table.add(majority.learn(forest, clade, sequenceOfClade.andThen(table::recipe)));
  }

  @Override
  public void fetchAhead() {
    table.fetch();
  }

  @Override
  public double between(int sequence, int other) {
    return table.between(sequence, other);
  }
}
