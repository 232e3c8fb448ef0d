package org.treemerge.internal.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.treemerge.internal.forest.Forest;

/** The zone at an end of an edge: the clades that hang from that end by fallen edges alone. */
final class Zones {
  private final Forest forest;
  private final BitSet fallen;

  /** Per inner node, the size of its zone plus one; 0 until it is asked for. */
  private final int[] nodesInZone;

  /** Good until another edge falls. */
  Zones(Forest forest, BitSet fallen) {
    this.forest = forest;
    this.fallen = fallen;
    nodesInZone = new int[forest.capacity() / 3];
  }

  /** The clades in the zones at both ends of a standing edge. */
  int size(int edge) {
    return sizeAt(edge) + sizeAt(forest.opposite(edge));
  }

  /**
   * Up to {@code most} clades of the zone at one end that are not among the tested, nearest first.
   */
  List<Integer> untested(int end, Set<Integer> tested, int most) {
    List<Integer> clades = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(end));
    while (!pending.isEmpty() && clades.size() < most) {
      int clade = pending.poll();
      if (clade != end && !tested.contains(clade)) {
        clades.add(clade);
      }
      for (int which = 0; which < 2; which++) {
        int child = forest.child(clade, which);
        if (fallen.get(forest.edge(child))) {
          pending.add(child);
        }
      }
    }
    return clades;
  }

  private int sizeAt(int end) {
    if (nodesInZone[Forest.node(end)] == 0) {
      List<Integer> clades = untested(end, Set.of(), Integer.MAX_VALUE);
      nodesInZone[Forest.node(end)] = clades.size() + 1;
      clades.forEach(clade -> nodesInZone[Forest.node(clade)] = clades.size() + 1);
    }
    return nodesInZone[Forest.node(end)] - 1;
  }
}
