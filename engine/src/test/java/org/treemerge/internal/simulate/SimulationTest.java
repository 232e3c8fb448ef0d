package org.treemerge.internal.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.tree.Tree;

class SimulationTest {
  private static final double[] EQUAL_RATES = {1, 1, 1, 1, 1, 1};
  private static final double[] EQUAL_FREQUENCIES = {1, 1, 1, 1};

  @ParameterizedTest
  @EnumSource(TreeShape.class)
  void everyShapeHasItsTaxaOnceAndItsDepth(TreeShape shape) {
    for (int taxa : new int[] {1, 2, 3, 16_384}) {
      Tree tree = ModelTrees.dated(shape, taxa, 0.3, 1);
      assertEquals(taxa, Set.copyOf(tree.taxa(0)).size());
      int[] depths = new int[tree.size()];
      for (int node = 1; node < tree.size(); node++) {
        depths[node] = depths[tree.node(node).parent()] + 1;
        assertTrue(tree.node(node).length() > 0);
      }
      int depth = IntStream.of(depths).max().orElseThrow();
      if (taxa > 3) {
        switch (shape) {
          case BALANCED -> assertEquals(14, depth);
          case LADDER -> assertEquals(taxa - 1, depth);
          case STAR -> assertEquals(1, depth);
          default -> assertTrue(depth > 20 && depth < 60, "depth " + depth);
        }
      }
    }
  }

  @Test
  void ladderOfTwentyThousandTaxaEvolves() {
    Tree ladder = ModelTrees.uniform(TreeShape.LADDER, 20_000, 0.01, 0.1, 1);
    assertEquals(20_000, new Simulation(ladder, SubstitutionModel.cfn(), 70, 1).sequences().size());
  }

  @Test
  void cfnFlipsSitesAsThePaperSays() {
    assertEquals((1 - Math.exp(-2 * 0.3)) / 2, difference(SubstitutionModel.cfn(), 0.3), 0.003);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 3})
  void gammaRatesGiveTheDifferenceOfJukesAndCantorWithGamma(double alpha) {
    double expected = 0.75 * (1 - Math.pow(1 + 4 * 0.6 / (3 * alpha), -alpha));
    var model = SubstitutionModel.gtr(EQUAL_RATES, EQUAL_FREQUENCIES, alpha);
    assertEquals(expected, difference(model, 0.6), 0.003);
  }

  @Test
  void gtrIsScaledToSubstitutionsAndKeepsItsFrequencies() {
    var model = SubstitutionModel.gtr(Double.POSITIVE_INFINITY);
    assertEquals(0.01, difference(model, 0.01), 0.0006);
    String far = pair(model, 10).get(0);
    assertEquals(0.2, far.chars().filter(c -> c == 'G').count() / (double) far.length(), 0.003);
    assertEquals(0.3, far.chars().filter(c -> c == 'T').count() / (double) far.length(), 0.003);
  }

  @Test
  void ancestorsDifferFromTheirChildrenByTheEdge() {
    Tree tree = ModelTrees.uniform(TreeShape.BIRTH, 6, 0.02, 0.3, 5);
    List<String> nodes =
        new Simulation(tree, SubstitutionModel.cfn(), 100_000, 5).sequencesOfAllNodes();
    for (int node = 1; node < tree.size(); node++) {
      double expected = (1 - Math.exp(-2 * tree.node(node).length())) / 2;
      assertEquals(
          expected, difference(nodes.get(node), nodes.get(tree.node(node).parent())), 0.005);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 64, 65, 32_768, 70_001})
  void fileSlabsAndStringsAreOneAlignment(int sites, @TempDir Path folder) throws IOException {
    Tree tree = ModelTrees.dated(TreeShape.BIRTH, 11, 0.3, 2);
    Simulation simulation = new Simulation(tree, SubstitutionModel.gtr(0.5), sites, 3);
    List<String> sequences = simulation.sequences();
    List<Slab> slabs = simulation.slabs();
    List<String> lines = new ArrayList<>();
    for (int taxon = 0; taxon < 11; taxon++) {
      StringBuilder unpacked = new StringBuilder();
      for (Slab slab : slabs) {
        assertTrue(slab.isComplete(slab.row(taxon)));
        for (int site = 0; site < slab.range().sites(); site++) {
          unpacked.append("ACGT".charAt(slab.row(taxon).state(site)));
        }
      }
      assertEquals(sequences.get(taxon), unpacked.toString());
      lines.addAll(List.of(">t" + taxon, sequences.get(taxon)));
    }
    FastaWriter.write(simulation, folder.resolve("a.fasta"));
    assertEquals(String.join("\n", lines) + "\n", Files.readString(folder.resolve("a.fasta")));
  }

  @Test
  void seedsAndStripesDiffer() {
    Tree tree = ModelTrees.dated(TreeShape.BIRTH, 3, 0.3, 2);
    String one = new Simulation(tree, SubstitutionModel.cfn(), 65_536, 1).sequences().get(0);
    String two = new Simulation(tree, SubstitutionModel.cfn(), 65_536, 2).sequences().get(0);
    assertNotEquals(one, two);
    assertEquals(0.5, difference(one.substring(0, 32_768), one.substring(32_768)), 0.015);
    assertEquals(0.5, difference(two.substring(0, 32_768), one.substring(32_768)), 0.015);
  }

  private static List<String> pair(SubstitutionModel model, double length) {
    Tree tree = ModelTrees.uniform(TreeShape.BIRTH, 2, length, length, 1);
    return new Simulation(tree, model, 300_000, 1).sequences();
  }

  private static double difference(SubstitutionModel model, double length) {
    List<String> pair = pair(model, length);
    return difference(pair.get(0), pair.get(1));
  }

  private static double difference(String left, String right) {
    return IntStream.range(0, left.length()).filter(i -> left.charAt(i) != right.charAt(i)).count()
        / (double) left.length();
  }
}
