package org.treemerge.internal.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.console.UsageException;
import org.treemerge.internal.simulate.ModelTrees;
import org.treemerge.internal.simulate.Simulation;
import org.treemerge.internal.simulate.SubstitutionModel;
import org.treemerge.internal.simulate.TreeShape;
import org.treemerge.internal.tree.Tree;
import picocli.CommandLine.Option;

/** The options that say what to simulate. */
final class SimulationOptions {
  private static final int MAX_TAXA = 1_000_000;
  private static final long MAX_SITES = 100_000_000_000L;
  private static final double MAX_LENGTH = 100;
  private static final double MIN_ALPHA = 0.02;
  private static final double DEFAULT_HEIGHT = 0.3;
  private static final double DEFAULT_ALPHA = 0.5;

  private enum Model {
    GTR,
    CFN
  }

  @Option(names = "--taxa", required = true, paramLabel = "N", description = "How many sequences.")
  private int taxa;

  @Option(names = "--sites", required = true, paramLabel = "N", description = "How long each is.")
  private long sites;

  @Option(
      names = "--model",
      paramLabel = "gtr|cfn",
      description = "DNA with gamma rates (the default), or two states with one rate.")
  private Model model = Model.GTR;

  @Option(
      names = "--alpha",
      paramLabel = "X",
      description = "The shape of gtr's gamma rates; Infinity for one rate. Default: 0.5.")
  private @Nullable Double alpha;

  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      description = "The tree: birth (the default), balanced, ladder or star.")
  private TreeShape shape = TreeShape.BIRTH;

  @Option(
      names = "--height",
      paramLabel = "X",
      description = "About how many substitutions per site lie from root to tip. Default: 0.3.")
  private @Nullable Double height;

  @Option(
      names = "--edges",
      paramLabel = "X[,Y]",
      split = ",",
      hideParamSyntax = true,
      description = "In place of --height: every edge has length X, or one between X and Y.")
  private @Nullable List<Double> edges;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  private long seed = 1;

  Simulation simulation() {
    require(taxa >= 1 && taxa <= MAX_TAXA, "--taxa must be from 1 to " + MAX_TAXA, taxa);
    require(sites >= 1 && sites <= MAX_SITES, "--sites must be from 1 to " + MAX_SITES, sites);
    return new Simulation(tree(), substitutions(), sites, seed);
  }

  private Tree tree() {
    if (edges == null) {
      double length = height == null ? DEFAULT_HEIGHT : height;
      require(length >= 0 && length <= MAX_LENGTH, "--height must be from 0 to 100", length);
      return ModelTrees.dated(shape, taxa, length, seed);
    }
    if (height != null) {
      throw new UsageException("--edges and --height both set the lengths. Give only one.");
    }
    require(edges.size() == 1 || edges.size() == 2, "--edges takes one length or two", edges);
    double shortest = edges.get(0);
    double longest = edges.get(edges.size() - 1);
    require(
        shortest >= 0 && shortest <= longest && longest <= MAX_LENGTH,
        "--edges must be from 0 to 100, the shorter first",
        edges);
    return ModelTrees.uniform(shape, taxa, shortest, longest, seed);
  }

  private SubstitutionModel substitutions() {
    if (model == Model.CFN) {
      if (alpha != null) {
        throw new UsageException("--model cfn has one rate for all sites. Leave out --alpha.");
      }
      return SubstitutionModel.cfn();
    }
    double gammaShape = alpha == null ? DEFAULT_ALPHA : alpha;
    require(gammaShape >= MIN_ALPHA, "--alpha must be at least " + MIN_ALPHA, gammaShape);
    return SubstitutionModel.gtr(gammaShape);
  }

  private static void require(boolean holds, String rule, Object given) {
    if (!holds) {
      throw new UsageException(rule + ", but " + given + " was given.");
    }
  }
}
