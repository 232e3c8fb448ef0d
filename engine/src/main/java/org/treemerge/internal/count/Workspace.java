package org.treemerge.internal.count;

import java.util.Arrays;
import java.util.function.Consumer;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.kernel.Ballot;
import org.treemerge.internal.kernel.Kernel;
import org.treemerge.internal.kernel.Kernels;
import org.treemerge.internal.kernel.Planes;

/** One thread's tools for work on slabs: it builds learned sequences where the columns lie. */
public final class Workspace {
  private static final Rule[] RULES = Rule.values();

  private final Kernel kernel = Kernels.fastest();
  private final Ballot ballot = Kernels.fastestBallot();
  private final int keptSequences;

  /** Each slab keeps up to {@code keptSequences} learned sequences for later batches. */
  public Workspace(int keptSequences) {
    this.keptSequences = keptSequences;
  }

  public Kernel kernel() {
    return kernel;
  }

  /** Hands the slab's share of the wanted sequences to {@code use}, which must not keep them. */
  public void withRows(Slab slab, Sequences sequences, Consumer<Row[]> use) {
    LearnedRows cache = LearnedRows.of(slab);
    // A task and its speculative twin may meet on one slab.
    synchronized (cache) {
      cache.startBatch(sequences.generation(), keptSequences);
      Row[] rows = build(slab, sequences, cache);
      use.accept(select(rows, sequences.wanted(), 0, sequences.wanted().length));
      cache.trim();
    }
  }

  private Row[] build(Slab slab, Sequences sequences, LearnedRows cache) {
    int taxa = sequences.taxa();
    int recipes = sequences.hashes().length;
    Row[] rows = new Row[taxa + recipes];
    boolean[] missing = new boolean[taxa + recipes];
    for (int taxon = 0; taxon < taxa; taxon++) {
      rows[taxon] = slab.row(taxon);
    }
    for (int sequence : sequences.wanted()) {
      missing[sequence] = true;
    }
    for (int recipe = recipes - 1; recipe >= 0; recipe--) {
      if (!missing[taxa + recipe]) {
        continue;
      }
      Row kept = cache.get(sequences.hashes()[recipe]);
      if (kept != null) {
        rows[taxa + recipe] = kept;
        missing[taxa + recipe] = false;
        continue;
      }
      for (int at = sequences.starts()[recipe]; at < sequences.starts()[recipe + 1]; at++) {
        missing[sequences.voters()[at]] = true;
      }
    }
    for (int recipe = 0; recipe < recipes; recipe++) {
      if (missing[taxa + recipe]) {
        Row row = cache.spareRow(sequences.planes()[recipe], slab.range().words());
        follow(sequences, recipe, rows, slab.range().first() / Long.SIZE, row);
        cache.put(sequences.hashes()[recipe], row);
        rows[taxa + recipe] = row;
      }
    }
    return rows;
  }

  private void follow(Sequences sequences, int recipe, Row[] rows, long firstWord, Row out) {
    int from = sequences.starts()[recipe];
    int to = sequences.starts()[recipe + 1];
    Row[] voters = select(rows, sequences.voters(), from, to);
    int[] weights = Arrays.copyOfRange(sequences.weights(), from, to);
    switch (RULES[sequences.rules()[recipe]]) {
      case MAJORITY -> ballot.majority(voters, weights, sequences.hashes()[recipe], firstWord, out);
      case CLEAR_MAJORITY -> ballot.clearMajority(voters, weights, out);
      case FIRST_KNOWN -> ballot.firstKnown(voters, out);
      case MORPHISM -> parity(voters[0], weights[0], out);
    }
  }

  private static void parity(Row voter, int planeMask, Row out) {
    long[] parity = out.planes()[0];
    System.arraycopy(voter.known(), 0, out.known(), 0, out.words());
    Arrays.fill(parity, 0);
    for (int plane = 0; plane < voter.planes().length; plane++) {
      if ((planeMask >> plane & 1) == 1) {
        Planes.xor(parity, voter.planes()[plane], parity, out.words());
      }
    }
  }

  private static Row[] select(Row[] rows, int[] numbers, int from, int to) {
    Row[] selected = new Row[to - from];
    for (int at = from; at < to; at++) {
      selected[at - from] = rows[numbers[at]];
    }
    return selected;
  }
}
