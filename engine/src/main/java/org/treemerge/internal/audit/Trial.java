package org.treemerge.internal.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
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
  /** Tests beyond each edge's own; past this budget, edges are given up, which is always safe. */
  private static final int ZONE_TESTS_PER_EDGE = 8;

  private static final int SPARE_ZONE_TESTS = 2_000;
  private static final int FIRST_WAVE = 8;

  /** With fewer shared sites than this, or than a share of all, an edge lacks data, not length. */
  private static final int FEW_SITES = 100;

  private static final double FEW_SITES_SHARE = 0.05;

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
      p = Significance.p(own);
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
    int budget = ZONE_TESTS_PER_EDGE * claimed.length + SPARE_ZONE_TESTS;
    for (int spent = 1; spent > 0; budget -= spent) {
      holm();
      spent = testZones(budget);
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
    double growth = Significance.z(tried.threshold) / own.z();
    // Under half a standard error, the edge may as well have no length at all.
    boolean hopeful = verdict == Verdict.TOO_SHORT && own.z() > 0.5;
    return new EdgeReport(
        forest.length(edge),
        own.spread().standardError(),
        own.sites(),
        own.concordance(),
        1 - tried.adjusted,
        own.z(),
        own.witness().words(),
        verdict,
        hopeful ? (long) Math.ceil((double) sites * growth * growth) : 0,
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
    return own.witnessesDisagree() ? Verdict.WITNESSES_DISAGREE : Verdict.TOO_SHORT;
  }

  private boolean felledByZone(Case tried) {
    return !stands(tried.edge) && Significance.p(tried.own) <= tried.threshold;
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

  /** Tests one more wave of each standing edge's zones; returns how many tests were due. */
  private int testZones(int budget) {
    record Test(Case tried, int pair) {}
    List<Test> tests = new ArrayList<>();
    List<Hearing> hearings = new ArrayList<>();
    int givenUp = 0;
    for (Case each : cases) {
      if (!stands(each.edge)) {
        continue;
      }
      // Waves double, so that an edge that is going to fall costs little.
      int wave = tests.size() + Math.max(FIRST_WAVE, each.testedPairs.size());
      for (int end : new int[] {each.edge, forest.opposite(each.edge)}) {
        for (int pair : untested(each, end, wave - tests.size())) {
          if (tests.size() >= budget) {
            each.p = 1;
            givenUp++;
            break;
          }
          tests.add(new Test(each, pair));
          hearings.add(hearing(pair, forest.opposite(end)));
        }
      }
    }
    List<Evidence> evidence = witnesses.hear(hearings);
    for (int index = 0; index < tests.size(); index++) {
      Case tried = tests.get(index).tried();
      tried.testedPairs.add(tests.get(index).pair());
      double p = Significance.p(evidence.get(index));
      if (p > tried.p) {
        tried.p = p;
        tried.weakest = tests.get(index).pair();
      }
    }
    return tests.size() + givenUp;
  }

  /** Up to {@code most} untested clades that hang from one end of an edge by fallen edges. */
  private List<Integer> untested(Case tried, int end, int most) {
    List<Integer> pairs = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(end));
    while (!pending.isEmpty() && pairs.size() < most) {
      int clade = pending.poll();
      if (clade != end && !tried.testedPairs.contains(clade)) {
        pairs.add(clade);
      }
      for (int which = 0; which < 2; which++) {
        int child = forest.child(clade, which);
        if (fallen.get(forest.edge(child))) {
          pending.add(child);
        }
      }
    }
    return pairs;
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
