package org.treemerge.internal.calibrated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.treemerge.internal.count.Counter;
import org.treemerge.internal.count.JointCounts;
import org.treemerge.internal.count.Quartet;
import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.forest.Learner;
import org.treemerge.internal.model.Lead;
import org.treemerge.internal.model.Model;
import org.treemerge.internal.model.QuartetFit;

/**
 * Subtree moves, for the local optima that interchanges cannot leave.
 *
 * <p>A clade is pruned and walks outwards. At each node, its quartet with the three directions says
 * by how many sites going on beats staying behind. These leads add up along the path, so a walk can
 * cross nodes at which the clade shares few sites, or that speak slightly against it.
 */
final class Regraft {
  private static final int MAX_STEPS = 10;

  /** The paths that each clade follows at a time. */
  private static final int BEAM = 2;

  private static final double HOPELESS_Z = -2;
  private static final double CONVINCING_Z = 1.5;

  /** A way from a clade's place to another edge: the clades ahead on each edge that it takes. */
  private record Path(int clade, int[] ahead, Lead lead) {
    int last() {
      return ahead[ahead.length - 1];
    }

    Path then(int next, Lead step) {
      int[] longer = Arrays.copyOf(ahead, ahead.length + 1);
      longer[ahead.length] = next;
      return new Path(clade, longer, lead.plus(step));
    }
  }

  private static final Comparator<Path> BEST_FIRST =
      Comparator.comparingDouble(path -> -path.lead().sites());

  private final Forest forest;
  private final Learner learner;
  private final Counter counter;
  private final Model model;

  Regraft(Forest forest, Learner learner, Counter counter, Model model) {
    this.forest = forest;
    this.learner = learner;
    this.counter = counter;
    this.model = model;
  }

  /** Moves those of the clades that have a clearly better place; says whether any had. */
  boolean run(int[] clades) {
    List<List<Path>> beams = new ArrayList<>();
    for (int clade : clades) {
      List<Path> starts = new ArrayList<>();
      for (int which = 0; which < 2; which++) {
        int[] ahead = {forest.child(forest.opposite(clade), which)};
        starts.add(new Path(clade, ahead, Lead.NONE));
      }
      beams.add(narrow(starts));
    }
    List<Path> moves = new ArrayList<>();
    for (int step = 0; step < MAX_STEPS && !beams.isEmpty(); step++) {
      beams = advance(beams, moves);
    }
    moves.sort(BEST_FIRST);
    BitSet touched = new BitSet();
    List<Path> apart = moves.stream().filter(move -> claim(move, touched)).toList();
    apart.forEach(this::move);
    return !apart.isEmpty();
  }

  private List<List<Path>> advance(List<List<Path>> beams, List<Path> moves) {
    List<Quartet> quartets = beams.stream().flatMap(List::stream).map(this::quartet).toList();
    Iterator<JointCounts> counts = counter.jointQuartets(quartets, model.planes()).iterator();
    List<List<Path>> next = new ArrayList<>();
    for (List<Path> beam : beams) {
      List<Path> longer = new ArrayList<>();
      for (Path path : beam) {
        Lead[] leads = new QuartetFit(counts.next()).leads(model);
        for (int which = 0; which < 2; which++) {
          longer.add(path.then(forest.child(path.last(), which), leads[which]));
        }
      }
      // A single step is an interchange, which the polish has weighed already.
      longer.stream()
          .filter(path -> path.ahead().length > 2 && path.lead().z() > CONVINCING_Z)
          .forEach(moves::add);
      next.add(narrow(longer));
    }
    next.removeIf(List::isEmpty);
    return next;
  }

  private List<Path> narrow(List<Path> paths) {
    return paths.stream()
        .filter(path -> !forest.isLeaf(path.last()) && path.lead().z() > HOPELESS_Z)
        .sorted(BEST_FIRST)
        .limit(BEAM)
        .toList();
  }

  /** The pruned clade and what lies behind it, learned without it, against the two ways ahead. */
  private Quartet quartet(Path path) {
    int stem = forest.opposite(path.clade());
    int first = forest.child(stem, 0);
    double near = forest.length(first);
    double far = forest.length(forest.child(stem, 1));
    forest.prune(stem);
    int[] behind = Arrays.stream(path.ahead()).map(forest::opposite).toArray();
    int back = learner.tryOut(behind);
    forest.graft(stem, first, near, far);
    return new Quartet(
        learner.sequence(path.clade()),
        back,
        learner.sequence(forest.child(path.last(), 0)),
        learner.sequence(forest.child(path.last(), 1)));
  }

  /** Takes the nodes on and beside a path for its move, unless a better move has any of them. */
  private boolean claim(Path path, BitSet touched) {
    List<Integer> nodes = new ArrayList<>();
    int stem = forest.opposite(path.clade());
    for (int clade : new int[] {path.clade(), stem, forest.child(stem, 0), forest.child(stem, 1)}) {
      nodes.add(Forest.node(clade));
    }
    Arrays.stream(path.ahead()).forEach(clade -> nodes.add(Forest.node(clade)));
    if (nodes.stream().anyMatch(touched::get)) {
      return false;
    }
    nodes.forEach(touched::set);
    return true;
  }

  private void move(Path path) {
    int stem = forest.opposite(path.clade());
    double half = forest.length(path.last()) / 2;
    forest.prune(stem);
    forest.graft(stem, path.last(), half, half);
    learner.forgetAround(stem, Polish.STALE_REACH);
    for (int clade : path.ahead()) {
      if (!forest.isLeaf(clade)) {
        learner.forgetAround(clade, Polish.STALE_REACH + 1);
      }
    }
  }
}
