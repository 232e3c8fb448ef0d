package org.treemerge.internal.kernel;

import static jdk.incubator.vector.LongVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.treemerge.internal.columns.Row;

/**
 * The inner loops of {@link VectorBallot}. A tally holds, for one vector of sites after another,
 * its binary digits from the lowest up.
 *
 * <p>They are written out flat, since a vector that crosses a call may end up on the heap.
 */
final class VoteLoops {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  /** The loops take a whole number of these words. */
  static final int STEP = 2 * LANES;

  /** Enough for weights that add up to 63. */
  static final int DIGITS = 6;

  /** The digits that a tally has room for. Those above {@link #DIGITS} stay zero. */
  static final int ROOM = DIGITS + Ballot.MARGIN_SHIFT;

  private VoteLoops() {}

  /**
   * Long addition. The terms come in pairs, column by column, and {@code closes} marks the last
   * pair of each. The sum of a column and its carries, at most 15, is held in four planes.
   */
  static void tally(long[][] terms, boolean[] closes, int pairs, int from, int to, long[] tally) {
    LongVector zero = LongVector.zero(SPECIES);
    for (int word = from; word < to; word += STEP) {
      LongVector ones0 = zero;
      LongVector twos0 = zero;
      LongVector fours0 = zero;
      LongVector eights0 = zero;
      LongVector ones1 = zero;
      LongVector twos1 = zero;
      LongVector fours1 = zero;
      LongVector eights1 = zero;
      int at = (word - from) * ROOM;
      for (int pair = 0; pair < pairs; pair++) {
        long[] x = terms[2 * pair];
        long[] y = terms[2 * pair + 1];
        LongVector half = ones0.lanewise(XOR, fromArray(SPECIES, x, word));
        LongVector sum = half.lanewise(XOR, fromArray(SPECIES, y, word));
        LongVector carry = ones0.or(half).lanewise(XOR, half.and(sum));
        LongVector further = twos0.and(carry);
        eights0 = eights0.lanewise(XOR, fours0.and(further));
        fours0 = fours0.lanewise(XOR, further);
        twos0 = twos0.lanewise(XOR, carry);
        ones0 = sum;
        half = ones1.lanewise(XOR, fromArray(SPECIES, x, word + LANES));
        sum = half.lanewise(XOR, fromArray(SPECIES, y, word + LANES));
        carry = ones1.or(half).lanewise(XOR, half.and(sum));
        further = twos1.and(carry);
        eights1 = eights1.lanewise(XOR, fours1.and(further));
        fours1 = fours1.lanewise(XOR, further);
        twos1 = twos1.lanewise(XOR, carry);
        ones1 = sum;
        if (closes[pair]) {
          ones0.intoArray(tally, at);
          ones1.intoArray(tally, at + ROOM * LANES);
          at += LANES;
          ones0 = twos0;
          twos0 = fours0;
          fours0 = eights0;
          eights0 = zero;
          ones1 = twos1;
          twos1 = fours1;
          fours1 = eights1;
          eights1 = zero;
        }
      }
    }
  }

  /**
   * Gives each site the state, a to d, whose weight is above each other's plus the margin.
   *
   * <p>Weight plus margin overflows only for a state with 57 of 63. The others then have less than
   * the margin, so none of them can win by it.
   *
   * @param tallies the weight that was cast, that has the low plane set, the high one, and both
   */
  static void decide(long[][] tallies, int from, int to, Row out) {
    long[] casts = tallies[0];
    long[] lows = tallies[1];
    long[] highs = tallies[2];
    long[] boths = tallies[3];
    LongVector zero = LongVector.zero(SPECIES);
    for (int word = from; word < to; word += LANES) {
      LongVector aBorrow = zero;
      LongVector bBorrow = zero;
      LongVector cBorrow = zero;
      LongVector restBorrow = zero;
      LongVector aCarry = zero;
      LongVector bCarry = zero;
      LongVector cCarry = zero;
      LongVector dCarry = zero;
      LongVector aOverB = zero;
      LongVector aOverC = zero;
      LongVector aOverD = zero;
      LongVector bOverA = zero;
      LongVector bOverC = zero;
      LongVector bOverD = zero;
      LongVector cOverA = zero;
      LongVector cOverB = zero;
      LongVector cOverD = zero;
      LongVector dOverA = zero;
      LongVector dOverB = zero;
      LongVector dOverC = zero;
      for (int digit = 0; digit < DIGITS; digit++) {
        int at = (word - from) * ROOM + digit * LANES;
        LongVector cast = fromArray(SPECIES, casts, at);
        LongVector low = fromArray(SPECIES, lows, at);
        LongVector high = fromArray(SPECIES, highs, at);
        LongVector d = fromArray(SPECIES, boths, at);
        LongVector margin = fromArray(SPECIES, casts, at + Ballot.MARGIN_SHIFT * LANES);
        // b = low - d, c = high - d, and a = (cast - low) - c.
        LongVector b = low.lanewise(XOR, d).lanewise(XOR, bBorrow);
        bBorrow = d.and(bBorrow).or(d.or(bBorrow).and(b));
        LongVector c = high.lanewise(XOR, d).lanewise(XOR, cBorrow);
        cBorrow = d.and(cBorrow).or(d.or(cBorrow).and(c));
        LongVector rest = cast.lanewise(XOR, low).lanewise(XOR, restBorrow);
        restBorrow = low.and(restBorrow).or(low.or(restBorrow).and(rest));
        LongVector a = rest.lanewise(XOR, c).lanewise(XOR, aBorrow);
        aBorrow = c.and(aBorrow).or(c.or(aBorrow).and(a));
        // Digits come from the lowest up, so where two differ, they decide a comparison anew.
        LongVector bar = a.lanewise(XOR, margin).lanewise(XOR, aCarry);
        aCarry = a.and(margin).or(a.or(margin).and(aCarry));
        bOverA = bOverA.lanewise(XOR, b.lanewise(XOR, bar).and(b.lanewise(XOR, bOverA)));
        cOverA = cOverA.lanewise(XOR, c.lanewise(XOR, bar).and(c.lanewise(XOR, cOverA)));
        dOverA = dOverA.lanewise(XOR, d.lanewise(XOR, bar).and(d.lanewise(XOR, dOverA)));
        bar = b.lanewise(XOR, margin).lanewise(XOR, bCarry);
        bCarry = b.and(margin).or(b.or(margin).and(bCarry));
        aOverB = aOverB.lanewise(XOR, a.lanewise(XOR, bar).and(a.lanewise(XOR, aOverB)));
        cOverB = cOverB.lanewise(XOR, c.lanewise(XOR, bar).and(c.lanewise(XOR, cOverB)));
        dOverB = dOverB.lanewise(XOR, d.lanewise(XOR, bar).and(d.lanewise(XOR, dOverB)));
        bar = c.lanewise(XOR, margin).lanewise(XOR, cCarry);
        cCarry = c.and(margin).or(c.or(margin).and(cCarry));
        aOverC = aOverC.lanewise(XOR, a.lanewise(XOR, bar).and(a.lanewise(XOR, aOverC)));
        bOverC = bOverC.lanewise(XOR, b.lanewise(XOR, bar).and(b.lanewise(XOR, bOverC)));
        dOverC = dOverC.lanewise(XOR, d.lanewise(XOR, bar).and(d.lanewise(XOR, dOverC)));
        bar = d.lanewise(XOR, margin).lanewise(XOR, dCarry);
        dCarry = d.and(margin).or(d.or(margin).and(dCarry));
        aOverD = aOverD.lanewise(XOR, a.lanewise(XOR, bar).and(a.lanewise(XOR, aOverD)));
        bOverD = bOverD.lanewise(XOR, b.lanewise(XOR, bar).and(b.lanewise(XOR, bOverD)));
        cOverD = cOverD.lanewise(XOR, c.lanewise(XOR, bar).and(c.lanewise(XOR, cOverD)));
      }
      LongVector aWins = aOverB.and(aOverC).and(aOverD);
      LongVector bWins = bOverA.and(bOverC).and(bOverD);
      LongVector cWins = cOverA.and(cOverB).and(cOverD);
      LongVector dWins = dOverA.and(dOverB).and(dOverC);
      bWins.or(dWins).intoArray(out.planes()[0], word);
      cWins.or(dWins).intoArray(out.planes()[1], word);
      aWins.or(bWins).or(cWins).or(dWins).intoArray(out.known(), word);
    }
  }
}
