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
  private static final double AMPLE_Z = 6.5;

  private static final double VETO_Z = -1;
  private static final double OPPOSING_Z = -2;

  /** The same four clades, by their learned sequences and by their nearest leaves. */
  record Hearing(Quartet learned, Quartet leaves) {}

  private final Counter counter;
  private final Model model;
  private final Model twoStateModel;
  private final Blocks blocks;
  private final Map<Hearing, Evidence> heard = new HashMap<>();

  Witnesses(Counter counter, Model model, double twoStateDiversity) {
    this.counter = counter;
    this.model = model;
    twoStateModel = new Model(1, twoStateDiversity, model.rateVariance());
    blocks = blocks(counter);
  }

  /** The blocks of the jackknife. */
  public static Blocks blocks(Counter counter) {
    long sites = counter.shape().sites();
    return new Blocks(sites, (int) Math.max(1, Math.min(QuartetTest.BLOCKS, sites)));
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
          if (evidence.z() < AMPLE_Z) {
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
    double z = test.robustZ(model, LEARNING_BIAS);
    double fewChanges = SitePatterns.fewChangesZ(counts, total, model);
    boolean rare = fewChanges > Math.max(z, 0);
    return new Evidence(
        rare ? fewChanges : z,
        rare ? Witness.FEW_CHANGES : Witness.LEARNED,
        false,
        SitePatterns.regionsDisagree(counts),
        test.isPossible(),
        total.sites(),
        SitePatterns.concordance(total),
        test.spread(model));
  }

  private Evidence leaves(Evidence first, JointCounts[] counts) {
    QuartetTest test = new QuartetTest(counts);
    double z = test.robustZ(model, 0);
    // Transitions saturate and follow base composition first, so transversions may veto.
    if (z > first.z() && model.planes() == 2 && test.twoStates().z(twoStateModel, 0, 0) < VETO_Z) {
      return first.withLeaves(first.z(), z > -OPPOSING_Z);
    }
    boolean disagree = Math.max(z, first.z()) > 1 && test.z(model, 0, 0) < OPPOSING_Z;
    return first.withLeaves(z, disagree);
  }
}
