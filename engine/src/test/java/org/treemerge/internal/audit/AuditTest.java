package org.treemerge.internal.audit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treemerge.internal.calibrated.Alignments.dna;
import static org.treemerge.internal.calibrated.Alignments.tree;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.treemerge.internal.calibrated.Alignments;
import org.treemerge.internal.compare.Comparison;
import org.treemerge.internal.result.EdgeReport;
import org.treemerge.internal.result.Inference;
import org.treemerge.internal.result.SetAside;
import org.treemerge.internal.result.Verdict;
import org.treemerge.internal.simulate.ModelTrees;
import org.treemerge.internal.simulate.TreeShape;
import org.treemerge.internal.tree.Newick;
import org.treemerge.internal.tree.Tree;

/** Which edges stand, why the others do not, and which taxa are set aside. */
class AuditTest {
  private static final Tree LADDER = ModelTrees.uniform(TreeShape.LADDER, 16, 0.02, 0.04, 1);

  @Test
  void aShortEdgeSaysAboutHowManySitesWouldSettleIt() {
    Tree truth = tree("((a:0.1,b:0.1):0.005,c:0.1,d:0.1);");
    int asked = 0;
    int settled = 0;
    for (int seed = 0; seed < 30; seed++) {
      EdgeReport edge = dna(truth, 8_000, seed).audit(truth).edges().get(0);
      if (edge.verdict() == Verdict.TOO_SHORT && edge.sitesToSettle() > 0) {
        assertTrue(edge.sitesToSettle() > 8_000);
        int twice = (int) (2 * edge.sitesToSettle());
        asked++;
        settled +=
            dna(truth, twice, 100 + seed).audit(truth).edges().get(0).verdict() == Verdict.RELIABLE
                ? 1
                : 0;
      }
    }
    assertTrue(asked >= 5 && 2 * settled >= asked, settled + " of " + asked);
  }

  @Test
  void regionsWithDifferentTreesLeaveTheEdgeOpen() {
    Alignments data =
        dna(tree("((a:0.1,b:0.1):0.05,c:0.1,d:0.1);"), 20_000, 1)
            .then(dna(tree("((a:0.1,c:0.1):0.05,b:0.1,d:0.1);"), 19_000, 2));
    Inference found = data.infer();
    assertEquals(Verdict.REGIONS_DISAGREE, found.edges().get(0).verdict());
    float[] support = found.edges().get(0).blockSupport();
    assertTrue(support[5] * support[60] < 0);
    assertTrue(found.warnings().stream().anyMatch(warning -> warning.startsWith("Regions")));
  }

  @Test
  void tooFewSharedSites() {
    Alignments data = dna(tree("((a:0.1,b:0.1):0.05,c:0.1,d:0.1);"), 4_000, 1);
    data = data.keeping("a", site -> site < 2_020).keeping("c", site -> site >= 2_000);
    assertEquals(Verdict.TOO_FEW_SHARED_SITES, data.infer().edges().get(0).verdict());
  }

  @Test
  void aWrongEdgeOfAGivenTreeIsOpposed() {
    Alignments data = dna(tree("((a:0.1,b:0.1):0.05,c:0.1,d:0.1);"), 10_000, 1);
    EdgeReport edge = data.audit(tree("((a,c),b,d);")).edges().get(0);
    assertEquals(Verdict.WITNESSES_DISAGREE, edge.verdict());
    assertEquals(0, edge.confidence());
  }

  @Test
  void noFalseEdgeOfAScrambledTreeStands() {
    Tree truth = ModelTrees.uniform(TreeShape.BIRTH, 20, 0.01, 0.05, 2);
    Alignments data = dna(truth, 20_000, 2);
    SplittableRandom random = new SplittableRandom(2);
    int felledByNeighbours = 0;
    for (int trial = 0; trial < 40; trial++) {
      String first = "t" + random.nextInt(20) + ":";
      String second = "t" + random.nextInt(20) + ":";
      Inference found =
          data.audit(
              tree(
                  Newick.write(truth)
                      .replace(first, "#")
                      .replace(second, first)
                      .replace("#", second)));
      assertEquals(0, Comparison.of(truth, found.forest()).extra(), first + second);
      felledByNeighbours +=
          (int)
              found.edges().stream()
                  .filter(edge -> edge.verdict() == Verdict.NEIGHBOUR_UNRESOLVED)
                  .count();
    }
    assertTrue(felledByNeighbours > 0);
  }

  @Test
  void aGivenPolytomyIsNeitherClaimedNorInTheWay() {
    Tree truth = ModelTrees.uniform(TreeShape.BIRTH, 20, 0.02, 0.05, 3);
    Alignments data = dna(truth, 20_000, 3);
    for (double shortest : new double[] {0.025, 0.035, 0.045, 1}) {
      Tree given = Comparison.collapse(truth, shortest);
      Inference found = data.audit(given);
      assertEquals(0, Comparison.of(given, found.tree()).robinsonFoulds());
      assertEquals(0, Comparison.of(given, found.forest()).robinsonFoulds());
    }
  }

  @Test
  void aThinTaxonIsSetAsideOnlyIfItCostsEdges() {
    Alignments data = dna(LADDER, 20_000, 1);
    assertEquals(List.of(), data.keeping("t5", site -> site % 10 == 0).infer().setAside());
    Inference found = data.keeping("t5", site -> site % 2_000 == 0).infer();
    assertEquals(List.of("t5"), found.setAside().stream().map(SetAside::taxon).toList());
    assertTrue(found.setAside().get(0).reason().startsWith("thinly covered: it has 10 of 20000"));
    assertEquals(12, Comparison.of(LADDER, found.forest()).shared());
    assertEquals(16, found.tree().leaves());
  }

  @Test
  void anUnrelatedSequenceIsSetAsideAsARogue() {
    Alignments data = dna(LADDER, 20_000, 1);
    Inference found = data.with("t5", dna(LADDER, 20_000, 99).row("t5")).infer();
    Comparison forest = Comparison.of(LADDER, found.forest());
    assertEquals(List.of("t5"), found.setAside().stream().map(SetAside::taxon).toList());
    assertTrue(found.setAside().get(0).reason().startsWith("a rogue"));
    assertEquals(12, forest.shared());
    assertEquals(0, forest.extra());
  }
}
