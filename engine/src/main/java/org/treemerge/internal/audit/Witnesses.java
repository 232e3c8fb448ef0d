package org.treemerge.internal.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.treemerge.internal.audit.Evidence.Witness;
import org.treemerge.internal.count.Blocks;
import org.treemerge.internal.count.Counter;
import org.treemerge.internal.count.JointCounts;
import org.treemerge.internal.count.Quartet;
import org.treemerge.internal.model.Model;

/** Gathers the evidence on quartets of clades, in batches, and remembers it. */
public final class Witnesses {
  /**
   * Votes are biased towards the pairing that they were learned on when rates vary. A pairing whose
   * distances add up to t is charged this times the rate variance times t squared.
   */
  public static final double LEARNING_BIAS = 0.05;

  /** Evidence this strong passes any test, so no further witness is heard. */
  private static final double AMPLE_P = 1e-10;

  private static final double VETO_Z = -1;
  private static final double OPPOSING_Z = -2;

  /** The same four clades, by their learned sequences and by their nearest leaves. */
  record Hearing(Quartet learned, Quartet leaves) {}

  private final Counter counter;
  private final Model model;
  private final Model twoStateModel;
  private final Blocks blocks;
  private final Map<Hearing, Evidence> heard = new HashMap<>();

  Witnesses(Counter counter, Model model) {
    this.counter = counter;
    this.model = model;
    twoStateModel = model.withBlend(new Model.Blend(0, 1));
    blocks = blocks(counter);
  }

  /** The blocks of the jackknife. */
  public static Blocks blocks(Counter counter) {
    long sites = counter.shape().sites();
    return new Blocks(sites, (int) Math.max(1, Math.min(QuartetTest.BLOCKS, sites)));
  }

  long sites() {
    return blocks.sites();
  }

  /** The evidence for each, in order. */
  List<Evidence> hear(List<Hearing> hearings) {
    List<Hearing> fresh = hearings.stream().filter(h -> !heard.containsKey(h)).distinct().toList();
    List<Hearing> weak = new ArrayList<>();
    Iterator<Hearing> next = fresh.iterator();
    counter.jointQuartets(
        fresh.stream().map(Hearing::learned).toList(),
        model.planes(),
        blocks,
        counts -> {
          Hearing hearing = next.next();
          Evidence evidence = learned(counts);
          heard.put(hearing, evidence);
          if (evidence.p() > AMPLE_P) {
            weak.add(hearing);
          }
        });
    Iterator<Hearing> nextWeak = weak.iterator();
    counter.jointQuartets(
        weak.stream().map(Hearing::leaves).toList(),
        model.planes(),
        blocks,
        counts -> heard.computeIfPresent(nextWeak.next(), (key, first) -> leaves(first, counts)));
    return hearings.stream().map(hearing -> Objects.requireNonNull(heard.get(hearing))).toList();
  }

  private Evidence learned(JointCounts[] counts) {
    QuartetTest test = new QuartetTest(counts);
    JointCounts total = test.fit().counts();
    Score byDistances = test.robustScore(model, LEARNING_BIAS);
    Score fewChanges = SitePatterns.fewChanges(counts, total, model);
    boolean rare = fewChanges.tail() < byDistances.tail();
    return new Evidence(
        rare ? fewChanges : byDistances,
        rare ? Witness.FEW_CHANGES : Witness.LEARNED,
        opposes(test, byDistances),
        SitePatterns.regionsDisagree(counts),
        test.isPossible(),
        total.sites(),
        SitePatterns.concordance(total),
        test.spread(model));
  }

  private Evidence leaves(Evidence first, JointCounts[] counts) {
    QuartetTest test = new QuartetTest(counts);
    Score score = test.robustScore(model, 0);
    // Transitions saturate and follow base composition first, so transversions may veto.
    boolean vetoed =
        score.beats(first.score())
            && model.planes() == 2
            && test.score(twoStateModel, 0, 0).z() < VETO_Z;
    if (first.witnessesDisagree() || opposes(test, score)) {
      // No witness may carry an edge that another is clearly against.
      return first.withLeaves(score, true).overruled();
    }
    return first.withLeaves(vetoed ? Score.NOTHING : score, vetoed && score.z() > -OPPOSING_Z);
  }

  /** Whether a rival leads with no handicap; the robust score is the lower, and already known. */
  private boolean opposes(QuartetTest test, Score robust) {
    return robust.z() < OPPOSING_Z && test.score(model, 0, 0).z() < OPPOSING_Z;
  }
}
