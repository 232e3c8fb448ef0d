package org.treemerge.internal.ancestral;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.count.Counter;
import org.treemerge.internal.count.InMemoryCounter;
import org.treemerge.internal.count.JointCounts;
import org.treemerge.internal.count.Mismatches;
import org.treemerge.internal.simulate.ModelTrees;
import org.treemerge.internal.simulate.Simulation;
import org.treemerge.internal.simulate.SubstitutionModel;
import org.treemerge.internal.tree.Tree;

/**
 * Estimates each ancestor's error where the truth is known: it evolves a few sites along the tree,
 * hides as many as each taxon lacks, and holds the same votes on them. Protein is rehearsed on its
 * four classes, since an amino acid mostly changes to one of a few others.
 */
final class Rehearsal {
  private static final int CELLS = 1 << 22;
  private static final int FEWEST_SITES = 2_048;
  private static final int MOST_SITES = 32_768;
  private static final long SEED = 1;

  /** No trace of the start is left after this many substitutions per site. */
  private static final double LONGEST_EDGE = 10;

  private static final double LEAST_RATE_VARIANCE = 0.01;

  private final SubstitutionModel model;
  private final int sites;
  private final double[] knownShare;

  /** Errors fall on variable sites, so leaving constant ones out raises their share by this. */
  private final double sitesPerColumn;

  /** {@code cherries} are pairs of sister taxa, which show what changes into what. */
  Rehearsal(Counter counter, int[] cherries, double rateVariance) {
    Shape shape = counter.shape();
    model =
        shape.dataType().planes() == 1
            ? SubstitutionModel.cfn()
            : fit(counter.jointPairs(cherries, 2), rateVariance);
    sites = Math.max(FEWEST_SITES, Math.min(MOST_SITES, CELLS / shape.taxa()));
    knownShare =
        Arrays.stream(counter.composition())
            .mapToDouble(states -> (double) Arrays.stream(states).sum() / (double) shape.sites())
            .toArray();
    long constant = shape.constantSites().stream().mapToLong(Long::longValue).sum();
    sitesPerColumn = 1 + (double) constant / (double) shape.sites();
  }

  /** Per inner node, the share of the sites with a state at which that state is wrong. */
  double[] errors(Tree tree, int[] taxonOfNode) {
    double[] errors = new double[tree.size()];
    int[] inner = IntStream.range(0, tree.size()).filter(node -> !tree.isLeaf(node)).toArray();
    if (inner.length == 0) {
      return errors;
    }
    Counter counter = new Counter(evolve(tree, taxonOfNode), SEED);
    int planes = model.dataType().planes();
    int[] learned = Votes.learn(tree, leaf -> leaf, counter.recipes(), planes);
    int[] pairs = Arrays.stream(inner).flatMap(node -> IntStream.of(node, learned[node])).toArray();
    Mismatches wrong = counter.pairs(pairs, planes);
    for (int pair = 0; pair < inner.length; pair++) {
      // Half a site is added: none wrong among so few does not mean none at all.
      double share = ((double) wrong.differing(pair) + 0.5) / (double) (wrong.compared(pair) + 1);
      errors[inner[pair]] = Math.min(1, share * sitesPerColumn);
    }
    return errors;
  }

  /** An alignment with a row for every node of the tree. */
  private InMemoryCounter evolve(Tree tree, int[] taxonOfNode) {
    Tree bounded =
        ModelTrees.withLengths(
            tree,
            node ->
                tree.node(node).length() > 0
                    ? Math.min(LONGEST_EDGE, tree.node(node).length())
                    : 0);
    List<String> rows = new Simulation(bounded, model, sites, SEED).sequencesOfAllNodes();
    DataType type = model.dataType();
    SplittableRandom gaps = new SplittableRandom(SEED);
    return InMemoryCounter.of(
        new Shape(rows.stream().map(row -> "").toList(), sites, type),
        (node, site) ->
            tree.isLeaf(node) && gaps.nextDouble() >= knownShare[taxonOfNode[node]]
                ? Row.UNKNOWN
                : type.letters().indexOf(rows.get(node).charAt((int) site)));
  }

  private static SubstitutionModel fit(List<JointCounts> pairs, double rateVariance) {
    double[] table = new double[16];
    Arrays.fill(table, 1);
    for (JointCounts pair : pairs) {
      double[] counts = pair.table(0);
      Arrays.setAll(table, cell -> table[cell] + counts[cell]);
    }
    double[] frequencies = new double[4];
    for (int cell = 0; cell < table.length; cell++) {
      frequencies[cell / 4] += table[cell];
      frequencies[cell % 4] += table[cell];
    }
    double[] exchanges = new double[6];
    for (int from = 0, pair = 0; from < 4; from++) {
      for (int to = from + 1; to < 4; to++) {
        double changes = table[4 * from + to] + table[4 * to + from];
        exchanges[pair++] = changes / (frequencies[from] * frequencies[to]);
      }
    }
    double shape = rateVariance < LEAST_RATE_VARIANCE ? Double.POSITIVE_INFINITY : 1 / rateVariance;
    return SubstitutionModel.gtr(exchanges, frequencies, shape);
  }
}
