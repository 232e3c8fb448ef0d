package org.treemerge.internal.bench;

import java.util.Arrays;
import org.treemerge.internal.tree.Tree;

/** The ancestral states of maximum parsimony, by Sankoff's two passes with equal costs. */
final class Parsimony {
  private Parsimony() {}

  /**
   * Per node, a bit for each state that it has in some most parsimonious history of one site.
   *
   * @param observed per node, a leaf's state; negative for an unknown one and for inner nodes
   */
  static int[] bestStates(Tree tree, int states, int[] observed) {
    int[][] cost = new int[tree.size()][states];
    for (int node = tree.size() - 1; node > 0; node--) {
      if (observed[node] >= 0) {
        Arrays.fill(cost[node], tree.size());
        cost[node][observed[node]] = 0;
      }
      add(cost[tree.node(node).parent()], acrossEdge(cost[node]), 1);
    }
    int[] best = new int[tree.size()];
    for (int node = 0; node < tree.size(); node++) {
      if (node > 0) {
        int[] outside = cost[tree.node(node).parent()].clone();
        add(outside, acrossEdge(cost[node]), -1);
        add(cost[node], acrossEdge(outside), 1);
      }
      int least = least(cost[node]);
      for (int state = 0; state < states; state++) {
        best[node] |= cost[node][state] == least ? 1 << state : 0;
      }
    }
    return best;
  }

  private static int[] acrossEdge(int[] cost) {
    int[] across = new int[cost.length];
    int withChange = least(cost) + 1;
    Arrays.setAll(across, state -> Math.min(cost[state], withChange));
    return across;
  }

  private static void add(int[] sum, int[] cost, int sign) {
    Arrays.setAll(sum, state -> sum[state] + sign * cost[state]);
  }

  private static int least(int[] cost) {
    int least = cost[0];
    for (int each : cost) {
      least = Math.min(least, each);
    }
    return least;
  }
}
