package org.treemerge.internal.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.treemerge.internal.simulate.ModelTrees;
import org.treemerge.internal.simulate.TreeShape;
import org.treemerge.internal.tree.Tree;

class ParsimonyTest {
  private static final int STATES = 3;

  @Test
  void agreesWithTryingEveryHistory() {
    SplittableRandom random = new SplittableRandom(1);
    for (int seed = 0; seed < 30; seed++) {
      Tree tree = ModelTrees.uniform(TreeShape.BIRTH, 5, 1, 1, seed);
      int[] observed = new int[tree.size()];
      Arrays.setAll(observed, node -> tree.isLeaf(node) ? random.nextInt(-1, STATES) : -1);
      assertArrayEquals(byTrying(tree, observed), Parsimony.bestStates(tree, STATES, observed));
    }
  }

  private static int[] byTrying(Tree tree, int[] observed) {
    int[] best = new int[tree.size()];
    int[] history = new int[tree.size()];
    int fewest = Integer.MAX_VALUE;
    for (int number = 0; number < Math.pow(STATES, tree.size()); number++) {
      int changes = 0;
      for (int node = 0, digits = number; node < tree.size(); node++, digits /= STATES) {
        history[node] = observed[node] < 0 ? digits % STATES : observed[node];
        changes += node > 0 && history[node] != history[tree.node(node).parent()] ? 1 : 0;
      }
      if (changes < fewest) {
        fewest = changes;
        Arrays.fill(best, 0);
      }
      if (changes == fewest) {
        Arrays.setAll(best, node -> best[node] | 1 << history[node]);
      }
    }
    return best;
  }
}
