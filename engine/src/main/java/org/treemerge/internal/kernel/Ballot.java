package org.treemerge.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.SlabLayout;

/**
 * Weighted votes at all sites of a slab at once. A tally is bit-sliced: plane {@code d} holds
 * binary digit {@code d} of every site's sum. A voter abstains where it is unknown.
 *
 * <p>An instance holds scratch space, so it serves one thread.
 */
public class Ballot {
  static final int MAX_WORDS = SlabLayout.STRIPE_SITES / Long.SIZE;

  /** A clear winner leads by more than the weight cast, shifted right by this: an eighth. */
  static final int MARGIN_SHIFT = 3;

  static final long[] ZERO = new long[MAX_WORDS];

  /** With its header, such an array fills whole cache lines, so that neighbours align alike. */
  private static final int SCRATCH_WORDS = MAX_WORDS + 6;

  private final List<long[]> scratch = new ArrayList<>();
  private int taken;
  private int words;
  private int digits;
  private long coinSeed;
  private long coinWord;

  /** Writes the winning state of each site to {@code out}, or unknown where the vote is close. */
  public void clearMajority(Row[] voters, int[] weights, Row out) {
    start(weights, out);
    long[][] best = take(digits);
    long[][] second = take(digits);
    rank(voters, weights, out, best, second);
    long[][] cast = tally(knownPlanes(voters), weights);
    long[] clear = out.known();
    long[] carry = take();
    Arrays.fill(clear, 0);
    Arrays.fill(carry, 0, words, 0);
    for (int digit = 0; digit < digits; digit++) {
      // The runner-up has at most half the weight, so this sum needs no further digit.
      long[] margin = digit + MARGIN_SHIFT < digits ? cast[digit + MARGIN_SHIFT] : ZERO;
      Planes.add(second[digit], margin, carry, second[digit], carry, words);
      Planes.compare(best[digit], second[digit], clear, words);
    }
    for (long[] plane : out.planes()) {
      Planes.and(plane, clear, plane, words);
    }
  }

  /**
   * Writes the winning state of each site to {@code out}. Ties fall to a coin that depends only on
   * {@code seed} and the site, which is why the slab's {@code firstWord} in the alignment is asked.
   */
  public void majority(Row[] voters, int[] weights, long seed, long firstWord, Row out) {
    start(weights, out);
    coinSeed = seed;
    coinWord = firstWord;
    rank(voters, weights, out, take(digits), new long[0][]);
    Arrays.fill(out.known(), 0);
    for (Row voter : voters) {
      Planes.or(out.known(), voter.known(), out.known(), words);
    }
    for (long[] plane : out.planes()) {
      Planes.and(plane, out.known(), plane, words);
    }
  }

  /** Gives each site the state of the first voter that knows it. */
  public void firstKnown(Row[] voters, Row out) {
    Arrays.fill(out.known(), 0);
    for (long[] plane : out.planes()) {
      Arrays.fill(plane, 0);
    }
    for (int rank = voters.length - 1; rank >= 0; rank--) {
      Row voter = voters[rank];
      Planes.or(out.known(), voter.known(), out.known(), out.words());
      for (int plane = 0; plane < out.planes().length; plane++) {
        Planes.blend(voter.known(), voter.planes()[plane], out.planes()[plane], out.words());
      }
    }
  }

  private void start(int[] weights, Row out) {
    taken = 0;
    words = out.words();
    digits = digits(weights);
  }

  /** The binary digits of the weights' sum. */
  static int digits(int[] weights) {
    int total = 0;
    for (int weight : weights) {
      total += weight;
    }
    return Integer.SIZE - Integer.numberOfLeadingZeros(total);
  }

  /**
   * Finds each site's leading state and its tally. If {@code second} has digits it gets the
   * runner-up's tally, and ties need no coin: they will be erased.
   */
  private void rank(Row[] voters, int[] weights, Row out, long[][] best, long[][] second) {
    long[][] planes = out.planes();
    long[][] votes = take(voters.length);
    long[][] loser = take(digits);
    long[] wins = take();
    int kept = taken;
    for (int state = 0; state < 1 << planes.length; state++) {
      taken = kept;
      for (int voter = 0; voter < voters.length; voter++) {
        Planes.match(voters[voter], planes.length, state, votes[voter]);
      }
      long[][] tally = tally(votes, weights);
      if (state == 0) {
        copy(tally, best);
        for (long[] plane : planes) {
          Arrays.fill(plane, 0);
        }
        continue;
      }
      if (second.length == 0) {
        toss(state, wins);
      } else {
        Arrays.fill(wins, 0, words, 0);
      }
      compare(tally, best, wins);
      for (int digit = 0; digit < digits; digit++) {
        Planes.exchange(wins, tally[digit], best[digit], loser[digit], words);
      }
      for (int plane = 0; plane < planes.length; plane++) {
        if ((state >> plane & 1) == 1) {
          Planes.or(planes[plane], wins, planes[plane], words);
        } else {
          Planes.andNot(planes[plane], wins, planes[plane], words);
        }
      }
      if (state == 1) {
        copy(loser, second);
      } else if (second.length > 0) {
        // Which way a tie falls does not matter here, so the stale mask need not be cleared.
        compare(loser, second, wins);
        for (int digit = 0; digit < digits; digit++) {
          Planes.blend(wins, loser[digit], second[digit], words);
        }
      }
    }
  }

  /** Adds up the weights of the votes, column by column. The digits may be the votes themselves. */
  private long[][] tally(long[][] votes, int[] weights) {
    long[][] tally = new long[digits][];
    long[][] column = new long[2 * votes.length + 1][];
    int height = 0;
    for (int digit = 0; digit < digits; digit++) {
      for (int voter = 0; voter < votes.length; voter++) {
        if ((weights[voter] >> digit & 1) == 1) {
          column[height++] = votes[voter];
        }
      }
      tally[digit] = height == 0 ? ZERO : column[0];
      long[] sum = height > 1 ? take() : ZERO;
      int carries = 0;
      for (int next = 1; next < height; next += 2) {
        long[] carry = take();
        long[] third = next + 1 < height ? column[next + 1] : ZERO;
        Planes.add(tally[digit], column[next], third, sum, carry, words);
        tally[digit] = sum;
        column[carries++] = carry;
      }
      height = carries;
    }
    return tally;
  }

  /** Sets {@code greater} where x exceeds y, clears it where y exceeds x, and leaves ties. */
  private void compare(long[][] x, long[][] y, long[] greater) {
    for (int digit = 0; digit < digits; digit++) {
      Planes.compare(x[digit], y[digit], greater, words);
    }
  }

  private void toss(int state, long[] coins) {
    long seed = Mixer.mix(coinSeed, state);
    for (int word = 0; word < words; word++) {
      coins[word] = Mixer.mix(seed, coinWord + word);
    }
  }

  private void copy(long[][] from, long[][] to) {
    for (int digit = 0; digit < to.length; digit++) {
      System.arraycopy(from[digit], 0, to[digit], 0, words);
    }
  }

  private static long[][] knownPlanes(Row[] voters) {
    long[][] known = new long[voters.length][];
    Arrays.setAll(known, voter -> voters[voter].known());
    return known;
  }

  private long[][] take(int count) {
    long[][] planes = new long[count][];
    for (int plane = 0; plane < count; plane++) {
      planes[plane] = take();
    }
    return planes;
  }

  private long[] take() {
    if (taken == scratch.size()) {
      scratch.add(new long[SCRATCH_WORDS]);
    }
    return scratch.get(taken++);
  }
}
