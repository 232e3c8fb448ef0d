package org.treemerge.internal.paper;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.treemerge.internal.count.RecipeBook;
import org.treemerge.internal.count.Rule;
import org.treemerge.internal.forest.Forest;

/**
 * Section 3's vote: the sequences {@code depth} edges down decide a clade's root, and a leaf that
 * lies only k edges down has 2^(depth - k) votes.
 */
record RecursiveMajority(RecipeBook recipes, int depth) {
  private record Voter(int clade, int weight) {}

  /** The recipe for a clade, given those of the clades within it. */
  int learn(Forest forest, int clade, IntUnaryOperator recipeOfClade) {
    List<Voter> voters = new ArrayList<>();
    Deque<Voter> pending = new ArrayDeque<>(List.of(new Voter(clade, 1 << depth)));
    while (!pending.isEmpty()) {
      Voter next = pending.pop();
      if (next.weight() == 1 || forest.isLeaf(next.clade())) {
        voters.add(next);
      } else {
        pending.push(new Voter(forest.child(next.clade(), 0), next.weight() / 2));
        pending.push(new Voter(forest.child(next.clade(), 1), next.weight() / 2));
      }
    }
    return recipes.learn(
        Rule.MAJORITY,
        1,
        voters.stream().mapToInt(Voter::clade).map(recipeOfClade).toArray(),
        voters.stream().mapToInt(Voter::weight).toArray());
  }
}
