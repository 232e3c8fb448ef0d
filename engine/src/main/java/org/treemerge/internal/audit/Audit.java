package org.treemerge.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.treemerge.internal.count.Blocks;
import org.treemerge.internal.count.Counter;
import org.treemerge.internal.forest.Forest;
import org.treemerge.internal.model.Census;
import org.treemerge.internal.model.Model;
import org.treemerge.internal.result.EdgeReport;
import org.treemerge.internal.result.Inference;
import org.treemerge.internal.result.SetAside;
import org.treemerge.internal.result.Verdict;
import org.treemerge.internal.tree.Tree;

/**
 * Finds the reliable forest within a tree.
 *
 * <p>One taxon that cannot be placed would fell every edge that it might cross. So the tree is
 * tried whole, and again without its thinly covered taxa and without suspected rogues; the trial
 * with the most edges standing gives the forest. Every trial that <em>could</em> have been held has
 * its own share of the error rate, so choosing among them spends no more than the whole.
 */
public final class Audit {
  /** A taxon is thin, in turn, below each of these shares of a well covered taxon's sites. */
  private static final double[] THIN = {0, 0.125, 0.25, 0.5};

  /** The part of the error rate kept for trials without rogues. */
  private static final double ROGUE_SHARE = 0.05;

  private static final int MAX_ROGUES = 8;

  /** A taxon is suspect once it has felled this many edges. */
  private static final int LEAST_BLAME = 3;

  /** A trial, and the taxa that were left out of it. */
  private record Outcome(Trial trial, int[] thin, int[] rogues) {}

  private final Counter counter;
  private final Census census;
  private final Subject subject;
  private final Witnesses witnesses;
  private final double errorRate;

  public Audit(Counter counter, Census census, Model model, Subject subject, double errorRate) {
    this.counter = counter;
    this.census = census;
    this.subject = subject;
    this.errorRate = errorRate;
    witnesses = new Witnesses(counter, model);
  }

  /** The tree with its reports, and the forest; no parameters or warnings yet. */
  public Inference run() {
    List<int[]> thinSets = thinSets();
    double share = (1 - ROGUE_SHARE) / thinSets.size();
    Trial whole = new Trial(subject, witnesses, errorRate, share);
    Outcome best = new Outcome(whole, new int[0], new int[0]);
    for (int[] thin : thinSets.subList(1, thinSets.size())) {
      Outcome other = outcome(thin, new int[0], share);
      // A taxon with no data at all has no place in the forest, even where it does no harm.
      boolean empty = Arrays.stream(thin).allMatch(taxon -> census.known(taxon) == 0);
      best = empty || other.trial().standing() > best.trial().standing() ? other : best;
    }
    return describe(whole, withoutRogues(best, ROGUE_SHARE / thinSets.size()));
  }

  /** Nested sets of taxa, the empty one first. Gaps alone decide them, not what the sites say. */
  private List<int[]> thinSets() {
    List<int[]> sets = new ArrayList<>(List.of(new int[0]));
    for (double share : THIN) {
      int[] thin = census.thinnerThan(share);
      int left = subject.forest().taxa() - thin.length;
      if (thin.length > sets.get(sets.size() - 1).length && left >= 2) {
        sets.add(thin);
      }
    }
    return sets;
  }

  /**
   * Sets aside the most blamed taxon, then the next, while that may pay. Rogues are picked by their
   * data, so the sets of k of them get half of what is left of {@code budget}, split among all
   * {@code C(n, k)} that could have been picked.
   */
  private Outcome withoutRogues(Outcome start, double budget) {
    Outcome best = start;
    Outcome last = start;
    double share = budget;
    int taxa = subject.forest().taxa() - start.thin().length;
    for (int count = 1; count <= Math.min(MAX_ROGUES, taxa - 4); count++) {
      int suspect = suspect(last.trial());
      if (suspect == Forest.NONE || count > best.rogues().length + 3) {
        break;
      }
      share *= count / (2.0 * (taxa - count + 1));
      int[] rogues = Arrays.copyOf(last.rogues(), count);
      rogues[count - 1] = suspect;
      last = outcome(start.thin(), rogues, share);
      best = last.trial().standing() > best.trial().standing() ? last : best;
    }
    return best;
  }

  private int suspect(Trial trial) {
    Forest forest = trial.forest();
    int[] blame = new int[forest.taxa()];
    for (int clade : trial.blamedClades()) {
      for (int which = 0; which < 2; which++) {
        if (forest.isLeaf(forest.child(clade, which))) {
          blame[Forest.node(forest.child(clade, which))]++;
        }
      }
    }
    // A stricter trial loses the marginal edges everywhere, so small gains cannot pay.
    int least = Math.max(LEAST_BLAME, trial.standing() / 20);
    return IntStream.range(0, blame.length)
        .filter(taxon -> blame[taxon] >= least)
        .boxed()
        .max(
            Comparator.<Integer>comparingInt(taxon -> blame[taxon])
                .thenComparingDouble(taxon -> forest.length(Forest.leaf(taxon))))
        .orElse(Forest.NONE);
  }

  private Outcome outcome(int[] thin, int[] rogues, double share) {
    int[] absent = IntStream.concat(Arrays.stream(thin), Arrays.stream(rogues)).toArray();
    Subject pruned = subject.without(absent, counter.recipes(), census);
    return new Outcome(new Trial(pruned, witnesses, errorRate, share), thin, rogues);
  }

  private Inference describe(Trial whole, Outcome best) {
    Forest complete = subject.forest();
    Forest kept = best.trial().forest();
    List<String> names = counter.shape().names();
    int[] numbers = new int[complete.capacity()];
    List<EdgeReport> reports = new ArrayList<>();
    for (int edge : complete.edges()) {
      if (complete.isInner(edge) && !subject.unresolved().get(edge)) {
        numbers[edge] = reports.size();
        reports.add(whole.report(edge, counter.shape().sites()));
      }
    }
    for (int edge : kept.edges()) {
      if (kept.isInner(edge) && best.trial().stands(edge)) {
        int original = subject.claimedOnPath(kept, edge);
        if (!whole.stands(original)) {
          EdgeReport report = reports.get(numbers[original]);
          reports.set(numbers[original], report.withVerdict(Verdict.RELIABLE_WITHOUT_SET_ASIDE));
        }
      }
    }
    List<SetAside> setAside = setAside(best, best.trial().standing() - whole.standing());
    int anchor = 0;
    while (anchor + 1 < names.size() && kept.opposite(Forest.leaf(anchor)) == Forest.NONE) {
      anchor++;
    }
    List<Tree> forest = new ArrayList<>();
    forest.add(
        kept.tree(
            anchor, names, best.trial()::stands, e -> numbers[subject.claimedOnPath(kept, e)]));
    for (SetAside alone : setAside) {
      forest.add(new Tree(List.of(new Tree.Node(Tree.NONE, alone.taxon(), Double.NaN, Tree.NONE))));
    }
    Tree tree = complete.tree(0, names, edge -> !subject.unresolved().get(edge), e -> numbers[e]);
    Blocks blocks = Witnesses.blocks(counter);
    long[] starts = IntStream.rangeClosed(0, blocks.count()).mapToLong(blocks::start).toArray();
    return new Inference(tree, forest, reports, setAside, starts, Map.of(), List.of());
  }

  private List<SetAside> setAside(Outcome outcome, int gain) {
    List<String> names = counter.shape().names();
    String benefit =
        "; without the taxa set aside, "
            + gain
            + (gain == 1 ? " more edge is" : " more edges are")
            + " reliable";
    List<SetAside> setAside = new ArrayList<>();
    for (int taxon : outcome.thin()) {
      long known = census.known(taxon);
      String thin = "thinly covered: it has " + known + " of " + counter.shape().sites() + " sites";
      setAside.add(
          new SetAside(names.get(taxon), known == 0 ? "it has no known site" : thin + benefit));
    }
    for (int taxon : outcome.rogues()) {
      String rogue = "a rogue: its sites do not settle on one place in the tree";
      setAside.add(new SetAside(names.get(taxon), rogue + benefit));
    }
    return setAside;
  }
}
