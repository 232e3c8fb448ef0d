package org.treemerge.internal.kernel;

import static org.treemerge.internal.kernel.VoteLoops.DIGITS;
import static org.treemerge.internal.kernel.VoteLoops.ROOM;
import static org.treemerge.internal.kernel.VoteLoops.STEP;

import java.util.Arrays;
import org.treemerge.internal.columns.Row;

/**
 * The default method's vote on four states, with the digits in registers. It tallies planes and not
 * states: the four states' weights follow from those by subtraction.
 */
final class VectorBallot extends Ballot {
  private static final int MAX_VOTERS = 8;
  private static final int TALLIES = 4;

  /** The tallies of so many words stay in the first-level cache. */
  private static final int TILE_WORDS = 64;

  private final long[][] bothSet = new long[MAX_VOTERS][MAX_WORDS];
  private final long[][][] terms = new long[TALLIES][MAX_VOTERS * DIGITS][];
  private final boolean[] closes = new boolean[MAX_VOTERS * DIGITS / 2];
  private final long[][] tallies = new long[TALLIES][TILE_WORDS * ROOM];

  @Override
  public void clearMajority(Row[] voters, int[] weights, Row out) {
    int words = out.words();
    if (out.planes().length != 2
        || words < STEP
        || voters.length > MAX_VOTERS
        || digits(weights) > DIGITS) {
      super.clearMajority(voters, weights, out);
      return;
    }
    for (int voter = 0; voter < voters.length; voter++) {
      Planes.and(voters[voter].planes()[0], voters[voter].planes()[1], bothSet[voter], words);
    }
    int pairs = layOutColumns(voters, weights) / 2;
    int whole = words / STEP * STEP;
    for (int first = 0; first < whole; first += TILE_WORDS) {
      vote(pairs, first, Math.min(whole, first + TILE_WORDS), out);
    }
    if (whole < words) {
      // The last step reaches back, and decides some sites again.
      vote(pairs, words - STEP, words, out);
    }
  }

  private void vote(int pairs, int from, int to, Row out) {
    for (int tally = 0; tally < TALLIES; tally++) {
      VoteLoops.tally(terms[tally], closes, pairs, from, to, tallies[tally]);
    }
    VoteLoops.decide(tallies, from, to, out);
  }

  /** Lists each voter in the columns of its weight's set bits; returns the number of terms. */
  private int layOutColumns(Row[] voters, int[] weights) {
    Arrays.fill(closes, false);
    int count = 0;
    for (int digit = 0; digit < DIGITS; digit++) {
      int first = count;
      for (int voter = 0; voter < voters.length; voter++) {
        if ((weights[voter] >> digit & 1) == 1) {
          Row row = voters[voter];
          setTerm(count++, row.known(), row.planes()[0], row.planes()[1], bothSet[voter]);
        }
      }
      while (count == first || count % 2 == 1) {
        setTerm(count++, ZERO, ZERO, ZERO, ZERO);
      }
      closes[count / 2 - 1] = true;
    }
    return count;
  }

  private void setTerm(int index, long[] known, long[] low, long[] high, long[] both) {
    terms[0][index] = known;
    terms[1][index] = low;
    terms[2][index] = high;
    terms[3][index] = both;
  }
}
