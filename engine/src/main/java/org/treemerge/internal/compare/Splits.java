package org.treemerge.internal.compare;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.treemerge.internal.tree.Tree;

/**
 * The splits that a tree makes of some of its taxa. A split is known by the sum of its taxa's
 * random 64-bit keys, so that 20,000 taxa need no table of sets.
 */
final class Splits {
  private final Tree tree;

  /** The chosen taxa's numbers, in the order of the leaves. */
  private final int[] order;

  /** Per node, how many chosen taxa come before it; a clade is thus a run of {@code order}. */
  private final int[] before;

  private final long[] keySums;

  /** Takes the chosen taxa, all of them in the tree, each with a number from 0 up. */
  Splits(Tree tree, Map<String, Integer> taxa) {
    this.tree = tree;
    order = new int[taxa.size()];
    before = new int[tree.size() + 1];
    keySums = new long[order.length + 1];
    int seen = 0;
    for (int node = 0; node < tree.size(); node++) {
      Integer taxon = tree.isLeaf(node) ? taxa.get(tree.node(node).name()) : null;
      if (taxon != null) {
        order[seen] = taxon;
        keySums[seen + 1] = keySums[seen] + new SplittableRandom(taxon).nextLong();
        seen++;
      }
      before[node + 1] = seen;
    }
  }

  static Map<String, Integer> numbered(Collection<String> taxa) {
    Map<String, Integer> numbers = new HashMap<>();
    taxa.forEach(taxon -> numbers.put(taxon, numbers.size()));
    return numbers;
  }

  /** By key, a node under each split that has two or more taxa on both sides. */
  Map<Long, Integer> inner() {
    Map<Long, Integer> nodes = new HashMap<>();
    for (int node = 1; node < tree.size(); node++) {
      if (size(node) > 1 && size(node) < order.length - 1) {
        nodes.put(key(node), node);
      }
    }
    return nodes;
  }

  /** The same for both sides of the split above a node. */
  long key(int node) {
    long side = keySums[before[tree.end(node)]] - keySums[before[node]];
    return Math.min(side, keySums[order.length] - side);
  }

  /** Whether the edge above a node lies on a path between chosen taxa. */
  boolean spans(int node) {
    return size(node) > 0 && size(node) < order.length;
  }

  /** Counts the splits of {@code other}, on the same taxa, that no resolution of this tree has. */
  int contradictions(Splits other) {
    Map<Long, Integer> own = inner();
    Set<Long> keys = own.keySet();
    int[] nodes = own.values().stream().mapToInt(node -> node).toArray();
    int[] placeInOther = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      placeInOther[other.order[place]] = place;
    }
    int[] insideBefore = new int[order.length + 1];
    int contradictions = 0;
    for (Map.Entry<Long, Integer> split : other.inner().entrySet()) {
      if (keys.contains(split.getKey())) {
        continue;
      }
      int first = other.before[split.getValue()];
      int end = first + other.size(split.getValue());
      for (int place = 0; place < order.length; place++) {
        int there = placeInOther[order[place]];
        insideBefore[place + 1] = insideBefore[place] + (there >= first && there < end ? 1 : 0);
      }
      contradictions += crossesAny(nodes, insideBefore) ? 1 : 0;
    }
    return contradictions;
  }

  /** Two splits cross when all four intersections of their sides hold a taxon. */
  private boolean crossesAny(int[] nodes, int[] insideBefore) {
    int inside = insideBefore[order.length];
    for (int node : nodes) {
      int both = insideBefore[before[tree.end(node)]] - insideBefore[before[node]];
      if (both > 0
          && both < size(node)
          && both < inside
          && size(node) + inside - both < order.length) {
        return true;
      }
    }
    return false;
  }

  private int size(int node) {
    return before[tree.end(node)] - before[node];
  }
}
