package org.treemerge.internal.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.treemerge.internal.simulate.ModelTrees;
import org.treemerge.internal.simulate.TreeShape;
import org.treemerge.internal.tree.Tree;

class ComparisonTest {
  @Test
  void agreesWithSetsOfNamesOnRandomTrees() {
    for (int seed = 0; seed < 300; seed++) {
      Tree reference = randomTree(4 + seed % 7, seed);
      Tree result = randomTree(4 + seed % 5, -1 - seed);
      Set<String> taxa = new HashSet<>(reference.taxa(0));
      taxa.retainAll(result.taxa(0));
      Set<Set<String>> expected = splits(reference, taxa);
      Set<Set<String>> found = splits(result, taxa);

      Comparison comparison = Comparison.of(reference, result);

      assertEquals(taxa.size(), comparison.taxa());
      assertEquals(expected.size(), comparison.referenceEdges());
      assertEquals(found.size(), comparison.resultEdges());
      assertEquals(found.stream().filter(expected::contains).count(), comparison.shared());
      assertEquals(
          found.stream().filter(a -> expected.stream().anyMatch(b -> cross(a, b))).count(),
          comparison.conflicting());
    }
  }

  @Test
  void longLadderEqualsItself() {
    Tree ladder = ModelTrees.uniform(TreeShape.LADDER, 20_000, 0.1, 0.1, 1);
    Comparison comparison = Comparison.of(ladder, List.of(ladder));
    assertEquals(19_997, comparison.shared());
    assertEquals(0, comparison.robinsonFoulds());
  }

  private static Tree randomTree(int taxa, long seed) {
    return Comparison.collapse(ModelTrees.uniform(TreeShape.BIRTH, taxa, 0, 1, seed), 0.3);
  }

  /** Each split as its side without t0. */
  private static Set<Set<String>> splits(Tree tree, Set<String> taxa) {
    Set<Set<String>> splits = new HashSet<>();
    for (int node = 1; node < tree.size(); node++) {
      List<String> below = tree.taxa(node);
      Set<String> side = new HashSet<>(taxa);
      side.removeIf(taxon -> below.contains(taxon) == below.contains("t0"));
      if (side.size() > 1 && side.size() < taxa.size() - 1) {
        splits.add(side);
      }
    }
    return splits;
  }

  private static boolean cross(Set<String> a, Set<String> b) {
    return !Collections.disjoint(a, b) && !a.containsAll(b) && !b.containsAll(a);
  }
}
