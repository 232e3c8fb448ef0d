package org.treemerge.internal.kernel;

import static jdk.incubator.vector.LongVector.broadcast;
import static jdk.incubator.vector.LongVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Objects;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.treemerge.internal.columns.Row;

/**
 * The inner loops of {@link BitCountKernel}: four rows, a to d, against the two vectors of rows in
 * a panel. Each leaves its sums in {@code sums}, {@link #WIDTH} for each of the four in turn.
 *
 * <p>They are written out flat, since a vector that crosses a call may end up on the heap.
 */
final class PanelLoops {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorOperators.Unary BIT_COUNT =
      Objects.requireNonNull(VectorSupport.bitCount());

  /** The rows in a panel. */
  static final int WIDTH = 2 * LANES;

  private PanelLoops() {}

  /** The differing sites, for a panel of one plane. */
  static void twoStates(Row[] four, long[] panel, int words, long[] sums) {
    long[] aLow = four[0].planes()[0];
    long[] bLow = four[1].planes()[0];
    long[] cLow = four[2].planes()[0];
    long[] dLow = four[3].planes()[0];
    LongVector zero = LongVector.zero(SPECIES);
    LongVector aSum0 = zero;
    LongVector aSum1 = zero;
    LongVector bSum0 = zero;
    LongVector bSum1 = zero;
    LongVector cSum0 = zero;
    LongVector cSum1 = zero;
    LongVector dSum0 = zero;
    LongVector dSum1 = zero;
    for (int word = 0; word < words; word++) {
      int at = word * WIDTH;
      LongVector low0 = fromArray(SPECIES, panel, at);
      LongVector low1 = fromArray(SPECIES, panel, at + LANES);
      LongVector x = broadcast(SPECIES, aLow[word]);
      aSum0 = aSum0.add(x.lanewise(XOR, low0).lanewise(BIT_COUNT));
      aSum1 = aSum1.add(x.lanewise(XOR, low1).lanewise(BIT_COUNT));
      x = broadcast(SPECIES, bLow[word]);
      bSum0 = bSum0.add(x.lanewise(XOR, low0).lanewise(BIT_COUNT));
      bSum1 = bSum1.add(x.lanewise(XOR, low1).lanewise(BIT_COUNT));
      x = broadcast(SPECIES, cLow[word]);
      cSum0 = cSum0.add(x.lanewise(XOR, low0).lanewise(BIT_COUNT));
      cSum1 = cSum1.add(x.lanewise(XOR, low1).lanewise(BIT_COUNT));
      x = broadcast(SPECIES, dLow[word]);
      dSum0 = dSum0.add(x.lanewise(XOR, low0).lanewise(BIT_COUNT));
      dSum1 = dSum1.add(x.lanewise(XOR, low1).lanewise(BIT_COUNT));
    }
    aSum0.intoArray(sums, 0);
    aSum1.intoArray(sums, LANES);
    bSum0.intoArray(sums, 2 * LANES);
    bSum1.intoArray(sums, 3 * LANES);
    cSum0.intoArray(sums, 4 * LANES);
    cSum1.intoArray(sums, 5 * LANES);
    dSum0.intoArray(sums, 6 * LANES);
    dSum1.intoArray(sums, 7 * LANES);
  }

  /** The differing sites, for a panel of two planes. */
  static void fourStates(Row[] four, long[] panel, int words, long[] sums) {
    long[] aLow = four[0].planes()[0];
    long[] bLow = four[1].planes()[0];
    long[] cLow = four[2].planes()[0];
    long[] dLow = four[3].planes()[0];
    long[] aHigh = four[0].planes()[1];
    long[] bHigh = four[1].planes()[1];
    long[] cHigh = four[2].planes()[1];
    long[] dHigh = four[3].planes()[1];
    LongVector zero = LongVector.zero(SPECIES);
    LongVector aSum0 = zero;
    LongVector aSum1 = zero;
    LongVector bSum0 = zero;
    LongVector bSum1 = zero;
    LongVector cSum0 = zero;
    LongVector cSum1 = zero;
    LongVector dSum0 = zero;
    LongVector dSum1 = zero;
    for (int word = 0; word < words; word++) {
      int at = 2 * word * WIDTH;
      LongVector low0 = fromArray(SPECIES, panel, at);
      LongVector low1 = fromArray(SPECIES, panel, at + LANES);
      LongVector high0 = fromArray(SPECIES, panel, at + 2 * LANES);
      LongVector high1 = fromArray(SPECIES, panel, at + 3 * LANES);
      LongVector x = broadcast(SPECIES, aLow[word]);
      LongVector y = broadcast(SPECIES, aHigh[word]);
      aSum0 = aSum0.add(x.lanewise(XOR, low0).or(y.lanewise(XOR, high0)).lanewise(BIT_COUNT));
      aSum1 = aSum1.add(x.lanewise(XOR, low1).or(y.lanewise(XOR, high1)).lanewise(BIT_COUNT));
      x = broadcast(SPECIES, bLow[word]);
      y = broadcast(SPECIES, bHigh[word]);
      bSum0 = bSum0.add(x.lanewise(XOR, low0).or(y.lanewise(XOR, high0)).lanewise(BIT_COUNT));
      bSum1 = bSum1.add(x.lanewise(XOR, low1).or(y.lanewise(XOR, high1)).lanewise(BIT_COUNT));
      x = broadcast(SPECIES, cLow[word]);
      y = broadcast(SPECIES, cHigh[word]);
      cSum0 = cSum0.add(x.lanewise(XOR, low0).or(y.lanewise(XOR, high0)).lanewise(BIT_COUNT));
      cSum1 = cSum1.add(x.lanewise(XOR, low1).or(y.lanewise(XOR, high1)).lanewise(BIT_COUNT));
      x = broadcast(SPECIES, dLow[word]);
      y = broadcast(SPECIES, dHigh[word]);
      dSum0 = dSum0.add(x.lanewise(XOR, low0).or(y.lanewise(XOR, high0)).lanewise(BIT_COUNT));
      dSum1 = dSum1.add(x.lanewise(XOR, low1).or(y.lanewise(XOR, high1)).lanewise(BIT_COUNT));
    }
    aSum0.intoArray(sums, 0);
    aSum1.intoArray(sums, LANES);
    bSum0.intoArray(sums, 2 * LANES);
    bSum1.intoArray(sums, 3 * LANES);
    cSum0.intoArray(sums, 4 * LANES);
    cSum1.intoArray(sums, 5 * LANES);
    dSum0.intoArray(sums, 6 * LANES);
    dSum1.intoArray(sums, 7 * LANES);
  }

  /**
   * The agreeing sites, and after all those the compared sites. The panel holds two planes,
   * inverted to save an instruction, and then the known sites.
   */
  static void withGaps(Row[] four, int planes, long[] panel, int words, long[] sums) {
    long[] aLow = four[0].planes()[0];
    long[] bLow = four[1].planes()[0];
    long[] cLow = four[2].planes()[0];
    long[] dLow = four[3].planes()[0];
    long[] aHigh = four[0].planes()[planes - 1];
    long[] bHigh = four[1].planes()[planes - 1];
    long[] cHigh = four[2].planes()[planes - 1];
    long[] dHigh = four[3].planes()[planes - 1];
    long[] aKnown = four[0].known();
    long[] bKnown = four[1].known();
    long[] cKnown = four[2].known();
    long[] dKnown = four[3].known();
    LongVector zero = LongVector.zero(SPECIES);
    LongVector aSame0 = zero;
    LongVector aSame1 = zero;
    LongVector bSame0 = zero;
    LongVector bSame1 = zero;
    LongVector cSame0 = zero;
    LongVector cSame1 = zero;
    LongVector dSame0 = zero;
    LongVector dSame1 = zero;
    LongVector aBoth0 = zero;
    LongVector aBoth1 = zero;
    LongVector bBoth0 = zero;
    LongVector bBoth1 = zero;
    LongVector cBoth0 = zero;
    LongVector cBoth1 = zero;
    LongVector dBoth0 = zero;
    LongVector dBoth1 = zero;
    for (int word = 0; word < words; word++) {
      int at = 3 * word * WIDTH;
      LongVector low0 = fromArray(SPECIES, panel, at);
      LongVector low1 = fromArray(SPECIES, panel, at + LANES);
      LongVector high0 = fromArray(SPECIES, panel, at + 2 * LANES);
      LongVector high1 = fromArray(SPECIES, panel, at + 3 * LANES);
      LongVector known0 = fromArray(SPECIES, panel, at + 4 * LANES);
      LongVector known1 = fromArray(SPECIES, panel, at + 5 * LANES);
      LongVector x = broadcast(SPECIES, aLow[word]);
      LongVector y = broadcast(SPECIES, aHigh[word]);
      LongVector z = broadcast(SPECIES, aKnown[word]);
      LongVector both = z.and(known0);
      aBoth0 = aBoth0.add(both.lanewise(BIT_COUNT));
      both = both.and(x.lanewise(XOR, low0)).and(y.lanewise(XOR, high0));
      aSame0 = aSame0.add(both.lanewise(BIT_COUNT));
      both = z.and(known1);
      aBoth1 = aBoth1.add(both.lanewise(BIT_COUNT));
      both = both.and(x.lanewise(XOR, low1)).and(y.lanewise(XOR, high1));
      aSame1 = aSame1.add(both.lanewise(BIT_COUNT));
      x = broadcast(SPECIES, bLow[word]);
      y = broadcast(SPECIES, bHigh[word]);
      z = broadcast(SPECIES, bKnown[word]);
      both = z.and(known0);
      bBoth0 = bBoth0.add(both.lanewise(BIT_COUNT));
      both = both.and(x.lanewise(XOR, low0)).and(y.lanewise(XOR, high0));
      bSame0 = bSame0.add(both.lanewise(BIT_COUNT));
      both = z.and(known1);
      bBoth1 = bBoth1.add(both.lanewise(BIT_COUNT));
      both = both.and(x.lanewise(XOR, low1)).and(y.lanewise(XOR, high1));
      bSame1 = bSame1.add(both.lanewise(BIT_COUNT));
      x = broadcast(SPECIES, cLow[word]);
      y = broadcast(SPECIES, cHigh[word]);
      z = broadcast(SPECIES, cKnown[word]);
      both = z.and(known0);
      cBoth0 = cBoth0.add(both.lanewise(BIT_COUNT));
      both = both.and(x.lanewise(XOR, low0)).and(y.lanewise(XOR, high0));
      cSame0 = cSame0.add(both.lanewise(BIT_COUNT));
      both = z.and(known1);
      cBoth1 = cBoth1.add(both.lanewise(BIT_COUNT));
      both = both.and(x.lanewise(XOR, low1)).and(y.lanewise(XOR, high1));
      cSame1 = cSame1.add(both.lanewise(BIT_COUNT));
      x = broadcast(SPECIES, dLow[word]);
      y = broadcast(SPECIES, dHigh[word]);
      z = broadcast(SPECIES, dKnown[word]);
      both = z.and(known0);
      dBoth0 = dBoth0.add(both.lanewise(BIT_COUNT));
      both = both.and(x.lanewise(XOR, low0)).and(y.lanewise(XOR, high0));
      dSame0 = dSame0.add(both.lanewise(BIT_COUNT));
      both = z.and(known1);
      dBoth1 = dBoth1.add(both.lanewise(BIT_COUNT));
      both = both.and(x.lanewise(XOR, low1)).and(y.lanewise(XOR, high1));
      dSame1 = dSame1.add(both.lanewise(BIT_COUNT));
    }
    aSame0.intoArray(sums, 0);
    aSame1.intoArray(sums, LANES);
    bSame0.intoArray(sums, 2 * LANES);
    bSame1.intoArray(sums, 3 * LANES);
    cSame0.intoArray(sums, 4 * LANES);
    cSame1.intoArray(sums, 5 * LANES);
    dSame0.intoArray(sums, 6 * LANES);
    dSame1.intoArray(sums, 7 * LANES);
    aBoth0.intoArray(sums, 8 * LANES);
    aBoth1.intoArray(sums, 9 * LANES);
    bBoth0.intoArray(sums, 10 * LANES);
    bBoth1.intoArray(sums, 11 * LANES);
    cBoth0.intoArray(sums, 12 * LANES);
    cBoth1.intoArray(sums, 13 * LANES);
    dBoth0.intoArray(sums, 14 * LANES);
    dBoth1.intoArray(sums, 15 * LANES);
  }
}
