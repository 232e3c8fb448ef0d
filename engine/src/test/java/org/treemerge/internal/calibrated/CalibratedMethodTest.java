package org.treemerge.internal.calibrated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treemerge.internal.calibrated.Alignments.dna;
import static org.treemerge.internal.calibrated.Alignments.tree;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.compare.Comparison;
import org.treemerge.internal.count.Counter;
import org.treemerge.internal.count.InMemoryCounter;
import org.treemerge.internal.count.Sample;
import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.model.Census;
import org.treemerge.internal.result.Inference;
import org.treemerge.internal.run.Progress;
import org.treemerge.internal.simulate.ModelTrees;
import org.treemerge.internal.simulate.Simulation;
import org.treemerge.internal.simulate.SubstitutionModel;
import org.treemerge.internal.simulate.TreeShape;
import org.treemerge.internal.tree.Tree;

/** The complete tree: its edges, its lengths, and what is said of odd data. */
class CalibratedMethodTest {
  @ParameterizedTest
  @EnumSource(names = {"BIRTH", "BALANCED", "LADDER"})
  void findsEveryEdgeThatIsLongEnough(TreeShape shape) {
    Tree truth = ModelTrees.uniform(shape, 60, 0.02, 0.08, 1);
    Inference found = dna(truth, 10_000, 1).infer();
    assertEquals(57, Comparison.of(truth, found.tree()).shared());
    assertEquals(57, Comparison.of(truth, found.forest()).shared());
    assertEquals(List.of(), found.warnings());
  }

  @Test
  void findsADeepTreeFromFewSites() {
    Tree truth = ModelTrees.uniform(TreeShape.BALANCED, 512, 0.1, 0.1, 1);
    Inference found =
        Alignments.of(new Simulation(truth, SubstitutionModel.cfn(), 1_000, 1)).infer();
    assertTrue(Comparison.of(truth, found.tree()).shared() >= 505);
    // Most edges fall here, so this also shows that wide zones do not take all others with them.
    Comparison forest = Comparison.of(truth, found.forest());
    assertTrue(forest.shared() > 100, forest.toString());
    assertEquals(0, forest.extra());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 0.8})
  void lengthsAreSubstitutionsPerSite(double height) {
    Tree truth = ModelTrees.dated(TreeShape.BIRTH, 30, height, 2);
    Inference found = dna(truth, 100_000, 2).infer();
    assertEquals(1, length(found.tree()) / length(truth), 0.08);
    assertEquals(2, (double) found.parameters().get("rateVariance"), 0.5);
  }

  @Test
  void proteinLengthsCountSubstitutionsWithinClassesToo() {
    // A, C, D and F are in four classes; G is in the class of A.
    String same = "ACDF".repeat(250);
    String other = "CCDF".repeat(10) + "GCDF".repeat(30) + "ACDF".repeat(210);
    Inference found =
        new Alignments(List.of("a", "b"), List.of(same, other), DataType.PROTEIN).infer();
    assertEquals(0.04, length(found.tree()), 0.003);
  }

  @Test
  void aDraftOnASampleLosesNothing() {
    Tree truth = ModelTrees.uniform(TreeShape.BIRTH, 72, 0.001, 0.06, 3);
    Simulation simulation = new Simulation(truth, SubstitutionModel.cfn(), 430_000, 3);
    Counter counter = new Counter(new InMemoryCounter(simulation.shape(), simulation.slabs()), 1);
    Sample sample = Pilot.sample(counter, counter.taxa(), 1);
    assertNotEquals(1, sample.stride());
    Inference found =
        CalibratedMethod.infer(counter, new CalibratedMethod.Settings(0.05), Progress.SILENT);
    assertEquals(69, Comparison.of(truth, found.tree()).shared());
    assertTrue(found.edges().stream().allMatch(edge -> edge.sitesCompared() > 350_000));
  }

  @Test
  void anOutbreakIsNotSampled() {
    Tree truth = ModelTrees.uniform(TreeShape.BIRTH, 72, 0, 0.0001, 3);
    Simulation simulation = new Simulation(truth, SubstitutionModel.cfn(), 430_000, 3);
    Counter counter = new Counter(new InMemoryCounter(simulation.shape(), simulation.slabs()), 1);
    assertEquals(Sample.ALL, Pilot.sample(counter, counter.taxa(), 1));
  }

  @Test
  void aSubtreeMoveBringsAStrayTaxonHomeAtOnce() {
    String ladder = "(((((((a:1,%s):1,b:1):1,c:1):1,d:1):1,e:1):1,f:1):1,g:1,h:1)";
    Tree truth = ModelTrees.withLengths(tree(ladder.formatted("(x:1,y:1):1") + ";"), node -> 0.03);
    Tree stray = tree(ladder.formatted("y:1").replace("g:1", "(g:1,x:1):1") + ";");
    Alignments data = dna(truth, 20_000, 4);
    Counter counter = data.counter();
    Forest forest = GivenTree.of(stray, data.names()).forest();
    Polish polish = new Polish(forest, counter, new Census(counter));
    polish.fit();
    int[] walkers = {
      Forest.leaf(data.names().indexOf("x")), Forest.leaf(data.names().indexOf("c"))
    };
    Regraft regraft =
        new Regraft(forest, polish.subject(new BitSet()).learned(), counter, polish.model());
    assertTrue(regraft.run(walkers));
    assertEquals(0, Comparison.of(truth, forest.trees(data.names())).robinsonFoulds());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 300})
  void identicalSequencesHaveNoLengthAndNoReliableEdge(int taxa) {
    List<String> names = IntStream.range(0, taxa).mapToObj(taxon -> "t" + taxon).toList();
    Inference found =
        new Alignments(names, Collections.nCopies(taxa, "ACGTT".repeat(40)), DataType.DNA).infer();
    assertEquals(taxa, found.tree().leaves());
    assertEquals(0, taxa == 1 ? 0 : length(found.tree()), 1e-6);
    assertEquals(List.of(), found.forest().get(0).innerEdges());
  }

  @Test
  void anyPatternOfGapsGivesATreeOfAllTaxa() {
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int taxa = 2 + random.nextInt(12);
      int sites = 1 + random.nextInt(seed % 2 == 0 ? 10 : 600);
      Alignments data =
          dna(
              ModelTrees.uniform(TreeShape.BIRTH, taxa, 0, random.nextDouble(2), seed),
              sites,
              seed);
      for (String name : data.names()) {
        int from = random.nextInt(sites);
        int to = random.nextInt(from, sites + 1);
        data =
            random.nextInt(4) < seed % 5
                ? data.keeping(name, site -> site >= from && site < to)
                : data;
      }
      Inference found = data.infer();
      assertEquals(taxa, found.tree().leaves(), "seed " + seed);
      assertEquals(taxa, found.forest().stream().mapToInt(Tree::leaves).sum(), "seed " + seed);
      assertTrue(Double.isFinite(length(found.tree())), "seed " + seed);
      assertTrue(
          found.edges().stream()
              .allMatch(edge -> edge.confidence() >= 0 && edge.confidence() <= 1));
    }
  }

  @Test
  void warnsOfEachBrokenAssumption() {
    Alignments data = dna(ModelTrees.uniform(TreeShape.BIRTH, 12, 0.02, 0.05, 5), 8_000, 5);
    assertWarns("No known site in t3.", data.keeping("t3", site -> false));
    assertWarns(
        "No site in common: 1 pair of taxa, such as t1 and t2.",
        data.keeping("t1", site -> site < 4_000).keeping("t2", site -> site >= 4_000));
    String richInG =
        data.row("t4").substring(0, 2_000).replace('A', 'G') + data.row("t4").substring(2_000);
    assertWarns("Composition is unlike the others' in t4.", data.with("t4", richInG));
    assertWarns("Saturation: 1 edge is", dna(tree("((a:0.1,b:0.1):0.1,c:0.1,d:3);"), 8_000, 5));
    assertWarns("Too few sites: 60 ", dna(ModelTrees.dated(TreeShape.BIRTH, 12, 0.1, 5), 60, 5));
  }

  private static void assertWarns(String start, Alignments data) {
    List<String> warnings = data.infer().warnings();
    assertTrue(
        warnings.stream().anyMatch(warning -> warning.startsWith(start)), warnings.toString());
  }

  private static double length(Tree tree) {
    return IntStream.range(1, tree.size()).mapToDouble(node -> tree.node(node).length()).sum();
  }
}
