package org.treemerge.internal.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treemerge.internal.compare.Comparison;
import org.treemerge.internal.simulate.ModelTrees;
import org.treemerge.internal.simulate.TreeShape;
import org.treemerge.internal.tree.Tree;

class NeighbourJoiningTest {
  @Test
  void recoversAnyTreeFromItsExactDistances() {
    for (int seed = 0; seed < 100; seed++) {
      Tree tree = ModelTrees.uniform(TreeShape.BIRTH, 2 + seed % 30, 0.001, 1, seed);
      List<String> names = tree.taxa(0);
      double[][] distances = new double[names.size()][names.size()];
      for (int node = 1; node < tree.size(); node++) {
        List<String> below = tree.taxa(node);
        for (int a = 0; a < names.size(); a++) {
          for (int b = 0; b < names.size(); b++) {
            boolean apart = below.contains(names.get(a)) != below.contains(names.get(b));
            distances[a][b] += apart ? tree.node(node).length() : 0;
          }
        }
      }

      Tree joined = NeighbourJoining.of(distances, names);

      assertEquals(0, Comparison.of(tree, joined).robinsonFoulds(), "seed " + seed);
      assertEquals(totalLength(tree), totalLength(joined), 1e-9, "seed " + seed);
    }
  }

  private static double totalLength(Tree tree) {
    return IntStream.range(1, tree.size()).mapToDouble(node -> tree.node(node).length()).sum();
  }
}
