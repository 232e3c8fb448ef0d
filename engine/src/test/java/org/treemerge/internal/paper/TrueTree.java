package org.treemerge.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.tree.Tree;

/**
 * Answers from a true tree, as badly as condition (*) allows: a learned sequence is up to beta off
 * its node, a distance below M is wrong by just under epsilon / 2, and a longer one is any number
 * above M - epsilon / 2.
 */
final class TrueTree implements NodeDistances {
  static final double BETA = 0.26;
  private static final double WORST_ERROR = 0.499;

  private record Sequence(int node, double noise) {}

  private final Parameters parameters;
  private final long seed;
  private final double[][] paths;
  private final List<Sequence> sequences = new ArrayList<>();

  TrueTree(Tree tree, Parameters parameters, long seed) {
    this.parameters = parameters;
    this.seed = seed;
    paths = new double[tree.size()][tree.size()];
    for (int node = 1; node < tree.size(); node++) {
      for (int earlier = 0; earlier < node; earlier++) {
        paths[node][earlier] = paths[tree.node(node).parent()][earlier] + tree.node(node).length();
        paths[earlier][node] = paths[node][earlier];
      }
    }
    for (String name : names(tree.taxa(0).size())) {
      for (int node = 0; node < tree.size(); node++) {
        if (tree.node(node).name().equals(name)) {
          sequences.add(new Sequence(node, 0));
        }
      }
    }
  }

  static List<String> names(int taxa) {
    return IntStream.range(0, taxa).mapToObj(taxon -> "t" + taxon).toList();
  }

  /** The length in the true tree of the path that an edge of the forest stands for. */
  double trueLength(Forest forest, int edge) {
    return paths[trueNode(forest, edge)][trueNode(forest, forest.opposite(edge))];
  }

  @Override
  public int learn(Forest forest, int clade, IntUnaryOperator sequenceOfClade) {
    for (int within : forest.within(clade)) {
      if (within != clade && sequenceOfClade.applyAsInt(within) == ProperClades.UNLEARNED) {
        throw new AssertionError("a clade was learned before one within it");
      }
      if (within != clade && trueLength(forest, within) > parameters.lambdaMax()) {
        throw new AssertionError("a clade was learned across an edge above lambda max");
      }
    }
    double noise = new SplittableRandom(seed - sequences.size()).nextDouble(BETA);
    sequences.add(new Sequence(trueNode(forest, clade), noise));
    return sequences.size() - 1;
  }

  @Override
  public void fetchAhead() {}

  @Override
  public double between(int sequence, int other) {
    if (sequence == other) {
      return 0;
    }
    Sequence a = sequences.get(sequence);
    Sequence b = sequences.get(other);
    double distance = paths[a.node()][b.node()] + a.noise() + b.noise();
    long pair = (long) Math.max(sequence, other) << 16 | Math.min(sequence, other);
    SplittableRandom random = new SplittableRandom(seed << 32 | pair);
    double error = WORST_ERROR * parameters.epsilon();
    return distance < parameters.maxDistance()
        ? distance + (random.nextBoolean() ? error : -error)
        : parameters.maxDistance() + random.nextDouble(-error, 2);
  }

  /** Where the paths between three leaves meet, one from each side of the clade's root. */
  private int trueNode(Forest forest, int clade) {
    if (forest.isLeaf(clade)) {
      return sequences.get(Forest.node(clade)).node();
    }
    double[] sums = new double[paths.length];
    for (int side :
        new int[] {forest.opposite(clade), forest.child(clade, 0), forest.child(clade, 1)}) {
      int leaf = side;
      while (!forest.isLeaf(leaf)) {
        leaf = forest.child(leaf, 0);
      }
      for (int node = 0; node < sums.length; node++) {
        sums[node] += paths[trueNode(forest, leaf)][node];
      }
    }
    return IntStream.range(0, sums.length)
        .reduce((a, b) -> sums[b] < sums[a] ? b : a)
        .orElseThrow();
  }
}
