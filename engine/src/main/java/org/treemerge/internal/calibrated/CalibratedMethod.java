package org.treemerge.internal.calibrated;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.treemerge.internal.audit.Audit;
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
 * in tiers. On a long alignment all that is a draft on a sample of the sites; the last polish and
 * the audit always count every site.
 */
public final class CalibratedMethod {
  /** Each tier has the taxa with at least this share of a well covered taxon's sites. */
  private static final double[] TIERS = {0.5, 0.25, 0.125, 0};

  /** The chance allowed that any reliable edge is false. */
  public record Settings(double errorRate) {}

  private final Counter counter;
  private final Settings settings;
  private final Progress progress;
  private final Census census;
  private final Forest forest;
  private final Polish polish;
  private long disjointPairs;

  private CalibratedMethod(Counter counter, Forest forest, Settings settings, Progress progress) {
    this.counter = counter;
    this.forest = forest;
    this.settings = settings;
    this.progress = progress;
    census = new Census(counter);
    polish = new Polish(forest, counter, census);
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
    for (int pass = 0; pass < 3; pass++) {
      method.polish.relearn(counter);
      method.polish.fit();
    }
    return method.audit(given.unresolved());
  }

  private void build() {
    Counter draft = counter;
    int[] placed = new int[0];
    for (double tier : TIERS) {
      BitSet waiting = new BitSet();
      Arrays.stream(tier > 0 ? census.thinnerThan(tier) : new int[0]).forEach(waiting::set);
      Arrays.stream(placed).forEach(waiting::set);
      int[] lone = IntStream.range(0, forest.taxa()).filter(t -> !waiting.get(t)).toArray();
      if (lone.length == 0) {
        continue;
      }
      disjointPairs += new Merge(forest, draft, polish.model()).run(placed, lone, progress);
      placed = IntStream.concat(Arrays.stream(placed), Arrays.stream(lone)).toArray();
      progress.phase("polish");
      polish.relearn(draft);
      polish.settle(false);
    }
    polish.relearn(counter);
    polish.settle(true);
  }

  private Inference audit(BitSet unresolved) {
    progress.phase("audit");
    Model model = polish.model();
    Inference found =
        new Audit(counter, census, model, polish.subject(unresolved), settings.errorRate()).run();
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
        java.util.List.of());
  }
}
