package org.treemerge.internal.calibrated;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.treemerge.internal.audit.Audit;
import org.treemerge.internal.audit.Subject;
import org.treemerge.internal.count.Counter;
import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.model.Census;
import org.treemerge.internal.model.Model;
import org.treemerge.internal.result.Inference;
import org.treemerge.internal.run.Progress;
import org.treemerge.internal.tree.Tree;

/**
 * The default method: the merge of the paper with each tolerance taken from the data, as its
 * Section 8 suggests. It builds first and tests afterwards.
 *
 * <p>The well covered taxa are merged and polished into a backbone, and thinner ones are then added
 * in tiers. On a large alignment the backbone is a draft on a sample of the sites; the last polish
 * and the audit always count every site.
 */
public final class CalibratedMethod {
  /** Each tier has the taxa with at least this share of a well covered taxon's sites. */
  private static final double[] TIERS = {0.5, 0.25, 0.125, 0};

  /**
   * Lengths weigh the votes, which give better lengths; a given tree settles in this many turns.
   */
  private static final int FITS = 3;

  /** The chance allowed that any reliable edge is false. */
  public record Settings(double errorRate) {}

  private final Counter counter;
  private final Settings settings;
  private final Progress progress;
  private final Census census;
  private final Forest forest;
  private final Polish polish;
  private final DisjointPairs disjointPairs;

  private CalibratedMethod(Counter counter, Forest forest, Settings settings, Progress progress) {
    this.counter = counter;
    this.forest = forest;
    this.settings = settings;
    this.progress = progress;
    census = new Census(counter);
    polish = new Polish(forest, counter, census);
    disjointPairs = new DisjointPairs(census);
  }

  /** The complete tree and its reliable forest. */
  public static Inference infer(Counter counter, Settings settings, Progress progress) {
    progress.phase("table");
    CalibratedMethod method =
        new CalibratedMethod(counter, new Forest(counter.shape().taxa()), settings, progress);
    method.build();
    return method.audit(new BitSet());
  }

  /** The reliable forest within a tree, rooted or not, that has exactly the alignment's taxa. */
  public static Inference audit(Counter counter, Tree tree, Settings settings, Progress progress) {
    progress.phase("lengths");
    GivenTree given = GivenTree.of(tree, counter.shape().names());
    CalibratedMethod method = new CalibratedMethod(counter, given.forest(), settings, progress);
    for (int fit = 0; fit < FITS; fit++) {
      method.polish.relearn(counter);
      method.polish.fit();
    }
    return method.audit(given.unresolved());
  }

  private void build() {
    int[] placed = new int[0];
    for (double tier : TIERS) {
      int[] lone = tier(tier, placed);
      if (lone.length == 0) {
        continue;
      }
      if (placed.length == 0) {
        Counter draft = counter.on(Pilot.sample(counter, lone, polish.model().planes()));
        add(draft, placed, lone, progress);
      } else {
        // Thin taxa need every site that they have.
        progress.phase("place");
        add(counter, placed, lone, Progress.SILENT);
      }
      placed = IntStream.concat(Arrays.stream(placed), Arrays.stream(lone)).toArray();
    }
    progress.phase("polish");
    polish.relearn(counter);
    polish.settle(Polish.Stage.FINAL);
    disjointPairs.confirm(counter);
  }

  private void add(Counter sites, int[] placed, int[] lone, Progress steps) {
    new Merge(forest, sites, polish.model()).run(placed, lone, disjointPairs, steps);
    polish.relearn(sites);
    polish.settle(Polish.Stage.DRAFT);
  }

  /** The taxa with at least a share of a well covered taxon's sites that are not yet placed. */
  private int[] tier(double share, int[] placed) {
    BitSet others = new BitSet();
    Arrays.stream(share > 0 ? census.thinnerThan(share) : new int[0]).forEach(others::set);
    Arrays.stream(placed).forEach(others::set);
    return IntStream.range(0, forest.taxa()).filter(taxon -> !others.get(taxon)).toArray();
  }

  private Inference audit(BitSet unresolved) {
    progress.phase("audit");
    Model model = polish.model();
    Subject subject = polish.subject(unresolved);
    Lengths lengths = new Lengths(forest);
    lengths.removeBias(counter, subject.leaves(), model);
    for (int taxon = 0; taxon < forest.taxa(); taxon++) {
      if (census.known(taxon) == 0 && forest.taxa() > 1) {
        forest.setLength(Forest.leaf(taxon), 0);
      }
    }
    double scale = lengths.substitutionsPerChange(counter, model);
    Inference found = new Audit(counter, census, model, subject, settings.errorRate()).run();
    Warnings warnings = new Warnings(counter.shape());
    warnings.checkTaxa(census);
    warnings.checkPairs(disjointPairs);
    warnings.checkSaturation(forest, model);
    warnings.checkVerdicts(found.edges());
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("model", "paralinear");
    parameters.put("states", 1 << model.planes());
    parameters.put("rateVariance", model.rateVariance());
    return new Inference(
            found.tree(),
            found.forest(),
            found.edges(),
            found.setAside(),
            found.blockStarts(),
            parameters,
            warnings.all())
        .scaled(scale);
  }
}
