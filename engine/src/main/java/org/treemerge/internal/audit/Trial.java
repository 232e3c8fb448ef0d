package org.treemerge.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.treemerge.internal.audit.Witnesses.Hearing;
import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.forest.Learner;
import org.treemerge.internal.result.EdgeReport;
import org.treemerge.internal.result.Verdict;

/**
 * Holm's procedure over the inner edges of one tree.
 *
 * <p>A quartet speaks for an edge only if its four clades are right. So where edges have fallen
 * next to it, an edge must also show that every sibling pair in that <em>zone</em> is apart from
 * the pair at its other end. That may fell it, and widen the zones of others, until nothing moves.
 */
final class Trial {
  /** Every edge may have this many tests of its zones at a time. */
  private static final int FIRST_WAVE = 8;

  /**
   * Larger waves share a budget: as many tests as count this many sites in all, within bounds. Past
   * it, edges are given up, which is always safe.
   */
  private static final double BUDGET_SITES = 4e9;

  private static final int LEAST_TESTS_PER_EDGE = 8;
  private static final int MOST_TESTS = 200_000;
  private static final int MAX_WAVES = 500;

  /** With fewer shared sites than this, or than a share of all, an edge lacks data, not length. */
  private static final int FEW_SITES = 100;

  private static final double FEW_SITES_SHARE = 0.05;

  /** Shorter edges are commoner than longer ones, so about this much of a weak z is luck. */
  private static final double LUCK = 0.35;

  /** In standard errors. */
  private static final double CLEAR_LENGTH = 2.5;

  /** An edge that just failed still needs more sites than there are. */
  private static final double LEAST_GROWTH = 1.1;

  /** An inner edge and what is known of it. */
  private static final class Case {
    private final int edge;
    private final Evidence own;
    private final Set<Integer> testedPairs = new HashSet<>();
    private double p;
    private double adjusted = 1;
    private double threshold;

    /** The clade whose halves gave the weakest test. */
    private int weakest;

    Case(int edge, Evidence own) {
      this.edge = edge;
      this.own = own;
      weakest = edge;
      p = own.p();
    }
  }

  private final Forest forest;
  private final Learner learned;
  private final Learner leaves;
  private final Witnesses witnesses;
  private final double errorRate;
  private final double share;
  private final BitSet fallen = new BitSet();
  private final List<Case> cases = new ArrayList<>();
  private final Map<Integer, Case> byEdge = new HashMap<>();
  private int budget;

  /**
   * Tries the subject's edges.
   *
   * @param share the part of the error rate that this trial may spend
   */
  Trial(Subject subject, Witnesses witnesses, double errorRate, double share) {
    forest = subject.forest();
    learned = subject.learned();
    leaves = subject.leaves();
    this.witnesses = witnesses;
    this.errorRate = errorRate;
    this.share = share;
    int[] inner = Arrays.stream(forest.edges()).filter(forest::isInner).toArray();
    Arrays.stream(inner).filter(subject.unresolved()::get).forEach(fallen::set);
    int[] claimed = Arrays.stream(inner).filter(edge -> !fallen.get(edge)).toArray();
    List<Evidence> own =
        witnesses.hear(
            Arrays.stream(claimed).mapToObj(e -> hearing(e, forest.opposite(e))).toList());
    for (int index = 0; index < claimed.length; index++) {
      cases.add(new Case(claimed[index], own.get(index)));
      byEdge.put(claimed[index], cases.get(index));
    }
    budget =
        LEAST_TESTS_PER_EDGE * claimed.length
            + (int) Math.min(MOST_TESTS, BUDGET_SITES / witnesses.sites());
    for (int wave = 0; ; wave++) {
      holm();
      Zones zones = new Zones(forest, fallen);
      List<Case> due =
          cases.stream().filter(each -> stands(each.edge) && owed(each, zones) > 0).toList();
      if (due.isEmpty()) {
        return;
      }
      if (wave == MAX_WAVES) {
        // With no test left, a fallen edge would take down its neighbours, and so the whole tree.
        cases.stream().filter(each -> stands(each.edge)).forEach(each -> each.p = 1);
      } else if (affordable(due, zones)) {
        testWave(due, zones);
      }
    }
  }

  Forest forest() {
    return forest;
  }

  boolean stands(int edge) {
    return !fallen.get(edge);
  }

  int standing() {
    return (int) cases.stream().filter(each -> stands(each.edge)).count();
  }

  /** For each edge that fell through no fault of its own, the clade whose halves felled it. */
  int[] blamedClades() {
    return cases.stream().filter(this::felledByZone).mapToInt(each -> each.weakest).toArray();
  }

  EdgeReport report(int edge, long sites) {
    Case tried = Objects.requireNonNull(byEdge.get(edge));
    Evidence own = tried.own;
    Verdict verdict = verdict(tried, sites);
    double z = own.score().z();
    // So close to zero, the edge may as well have no length at all.
    boolean hopeful = verdict == Verdict.TOO_SHORT && z > 2 * LUCK;
    double growth = hopeful ? Score.zFor(tried.threshold) / (z - LUCK) : 0;
    return new EdgeReport(
        forest.length(edge),
        own.spread().standardError(),
        own.sites(),
        own.concordance(),
        1 - tried.adjusted,
        z,
        own.witness().words(),
        verdict,
        hopeful ? (long) Math.ceil((double) sites * Math.max(growth * growth, LEAST_GROWTH)) : 0,
        own.spread().blockLengths());
  }

  private Verdict verdict(Case tried, long sites) {
    Evidence own = tried.own;
    if (stands(tried.edge)) {
      return Verdict.RELIABLE;
    }
    if (felledByZone(tried)) {
      return Verdict.NEIGHBOUR_UNRESOLVED;
    }
    if (!own.testable() || own.sites() < Math.max(FEW_SITES, FEW_SITES_SHARE * (double) sites)) {
      return Verdict.TOO_FEW_SHARED_SITES;
    }
    if (own.regionsDisagree()) {
      return Verdict.REGIONS_DISAGREE;
    }
    // An edge with a clear length that no witness vouches for depends on how it is looked at.
    boolean fragile =
        own.score().z() <= 2 * LUCK
            && forest.length(tried.edge) > CLEAR_LENGTH * own.spread().standardError();
    return own.witnessesDisagree() || fragile ? Verdict.WITNESSES_DISAGREE : Verdict.TOO_SHORT;
  }

  private boolean felledByZone(Case tried) {
    return !stands(tried.edge) && tried.own.p() <= tried.threshold;
  }

  /** A p-value only ever grows, so an edge that has fallen stays down. */
  private void holm() {
    cases.sort(Comparator.comparingDouble(each -> each.p));
    double adjusted = 0;
    int rivals = cases.size();
    for (int rank = 0; rank < cases.size(); rank++) {
      Case each = cases.get(rank);
      if (adjusted <= errorRate) {
        rivals = cases.size() - rank;
      }
      adjusted = Math.min(1, Math.max(adjusted, each.p * (cases.size() - rank) / share));
      each.adjusted = adjusted;
      each.threshold = errorRate * share / rivals;
      if (adjusted > errorRate) {
        fallen.set(each.edge);
      }
    }
  }

  private static int owed(Case tried, Zones zones) {
    return zones.size(tried.edge) - tried.testedPairs.size();
  }

  /**
   * Whether the budget covers all that is owed on the edges that have survived a first wave. If
   * not, gives up the weakest of them, leaving half the budget for the zones that this widens.
   */
  private boolean affordable(List<Case> due, Zones zones) {
    List<Case> costly =
        due.stream()
            .filter(each -> !each.testedPairs.isEmpty() && owed(each, zones) > FIRST_WAVE)
            .toList();
    if (costly.stream().mapToLong(each -> owed(each, zones)).sum() <= Math.max(budget, 0)) {
      return true;
    }
    long promised = 0;
    for (Case each : costly) {
      promised += owed(each, zones);
      each.p = promised > budget / 2 ? 1 : each.p;
    }
    return false;
  }

  /** Tests more of each edge's zones. */
  private void testWave(List<Case> due, Zones zones) {
    record Test(Case tried, int pair) {}
    List<Test> tests = new ArrayList<>();
    List<Hearing> hearings = new ArrayList<>();
    for (Case each : due) {
      // Waves grow, so that an edge that is going to fall costs little.
      int size = Math.min(owed(each, zones), Math.max(FIRST_WAVE, 3 * each.testedPairs.size()));
      budget -= size > FIRST_WAVE ? size : 0;
      int wave = tests.size() + size;
      for (int end : new int[] {each.edge, forest.opposite(each.edge)}) {
        for (int pair : zones.untested(end, each.testedPairs, wave - tests.size())) {
          tests.add(new Test(each, pair));
          hearings.add(hearing(pair, forest.opposite(end)));
        }
      }
    }
    List<Evidence> evidence = witnesses.hear(hearings);
    for (int index = 0; index < tests.size(); index++) {
      Case tried = tests.get(index).tried();
      tried.testedPairs.add(tests.get(index).pair());
      double p = evidence.get(index).p();
      if (p > tried.p) {
        tried.p = p;
        tried.weakest = tests.get(index).pair();
      }
    }
  }

  /** The halves of one clade against the halves of another. */
  private Hearing hearing(int first, int second) {
    int a = forest.child(first, 0);
    int b = forest.child(first, 1);
    int c = forest.child(second, 0);
    int d = forest.child(second, 1);
    return new Hearing(learned.quartet(a, b, c, d), leaves.quartet(a, b, c, d));
  }
}
