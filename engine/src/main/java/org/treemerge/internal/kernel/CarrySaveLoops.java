package org.treemerge.internal.kernel;

import static jdk.incubator.vector.LongVector.broadcast;
import static jdk.incubator.vector.LongVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops of {@link CarrySaveTable}: one row against a panel with a row in each lane. Each
 * counts differing sites, over a whole number of steps, and leaves them for {@link #count}.
 *
 * <p>The adders are repeated in every loop, since a vector that crosses a call may end up on the
 * heap.
 */
final class CarrySaveLoops {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
  private static final LongVector BITS = broadcast(SPECIES, 0x5555555555555555L);
  private static final LongVector PAIRS = broadcast(SPECIES, 0x3333333333333333L);
  private static final LongVector NIBBLES = broadcast(SPECIES, 0x0F0F0F0F0F0F0F0FL);
  private static final LongVector BYTES = broadcast(SPECIES, 0x00FF00FF00FF00FFL);

  /** The rows in a panel. */
  static final int LANES = SPECIES.length();

  /** The words in a step of the loop for two states. The others take half as many. */
  static final int STEP = 8;

  /** Per lane: a plane of ones, a plane of twos, and the fours in four 16-bit counts. */
  private final long[] sums = new long[3 * LANES];

  /** What the last loop found for one of the panel's rows. */
  int count(int lane) {
    // The product adds the four fields into the top one.
    int fours = (int) (sums[2 * LANES + lane] * 0x0001000100010001L >>> 48);
    return Long.bitCount(sums[lane]) + 2 * Long.bitCount(sums[LANES + lane]) + 4 * fours;
  }

  /** Its carries are taken from the sums, so that each XOR with the row is part of an adder. */
  void twoStates(long[] row, long[] panel, int words) {
    LongVector ones = LongVector.zero(SPECIES);
    LongVector twos = ones;
    LongVector fours = ones;
    LongVector eights = ones;
    for (int word = 0; word < words; word += STEP) {
      int at = word * LANES;
      LongVector half =
          ones.lanewise(
              XOR, fromArray(SPECIES, panel, at).lanewise(XOR, broadcast(SPECIES, row[word])));
      LongVector sum =
          half.lanewise(
              XOR,
              fromArray(SPECIES, panel, at + LANES)
                  .lanewise(XOR, broadcast(SPECIES, row[word + 1])));
      LongVector first = ones.or(half).lanewise(XOR, half.and(sum));
      ones = sum;
      half =
          ones.lanewise(
              XOR,
              fromArray(SPECIES, panel, at + 2 * LANES)
                  .lanewise(XOR, broadcast(SPECIES, row[word + 2])));
      sum =
          half.lanewise(
              XOR,
              fromArray(SPECIES, panel, at + 3 * LANES)
                  .lanewise(XOR, broadcast(SPECIES, row[word + 3])));
      LongVector second = ones.or(half).lanewise(XOR, half.and(sum));
      ones = sum;
      half = twos.lanewise(XOR, first);
      sum = half.lanewise(XOR, second);
      LongVector early = twos.or(half).lanewise(XOR, half.and(sum));
      twos = sum;
      half =
          ones.lanewise(
              XOR,
              fromArray(SPECIES, panel, at + 4 * LANES)
                  .lanewise(XOR, broadcast(SPECIES, row[word + 4])));
      sum =
          half.lanewise(
              XOR,
              fromArray(SPECIES, panel, at + 5 * LANES)
                  .lanewise(XOR, broadcast(SPECIES, row[word + 5])));
      first = ones.or(half).lanewise(XOR, half.and(sum));
      ones = sum;
      half =
          ones.lanewise(
              XOR,
              fromArray(SPECIES, panel, at + 6 * LANES)
                  .lanewise(XOR, broadcast(SPECIES, row[word + 6])));
      sum =
          half.lanewise(
              XOR,
              fromArray(SPECIES, panel, at + 7 * LANES)
                  .lanewise(XOR, broadcast(SPECIES, row[word + 7])));
      second = ones.or(half).lanewise(XOR, half.and(sum));
      ones = sum;
      half = twos.lanewise(XOR, first);
      sum = half.lanewise(XOR, second);
      LongVector late = twos.or(half).lanewise(XOR, half.and(sum));
      twos = sum;
      half = fours.lanewise(XOR, early);
      sum = half.lanewise(XOR, late);
      LongVector bits = fours.or(half).lanewise(XOR, half.and(sum));
      fours = sum;
      bits = bits.sub(bits.lanewise(LSHR, 1).and(BITS));
      bits = bits.and(PAIRS).add(bits.lanewise(LSHR, 2).and(PAIRS));
      bits = bits.add(bits.lanewise(LSHR, 4)).and(NIBBLES);
      eights = eights.add(bits.add(bits.lanewise(LSHR, 8)).and(BYTES));
    }
    fours = fours.sub(fours.lanewise(LSHR, 1).and(BITS));
    fours = fours.and(PAIRS).add(fours.lanewise(LSHR, 2).and(PAIRS));
    fours = fours.add(fours.lanewise(LSHR, 4)).and(NIBBLES);
    ones.intoArray(sums, 0);
    twos.intoArray(sums, LANES);
    fours
        .add(fours.lanewise(LSHR, 8))
        .and(BYTES)
        .add(eights)
        .add(eights)
        .intoArray(sums, 2 * LANES);
  }

  void fourStates(long[] low, long[] high, long[][] panels, int words) {
    long[] lows = panels[0];
    long[] highs = panels[1];
    LongVector ones = LongVector.zero(SPECIES);
    LongVector twos = ones;
    LongVector fours = ones;
    for (int word = 0; word < words; word += STEP / 2) {
      int at = word * LANES;
      LongVector p =
          fromArray(SPECIES, lows, at)
              .lanewise(XOR, broadcast(SPECIES, low[word]))
              .or(fromArray(SPECIES, highs, at).lanewise(XOR, broadcast(SPECIES, high[word])));
      LongVector q =
          fromArray(SPECIES, lows, at + LANES)
              .lanewise(XOR, broadcast(SPECIES, low[word + 1]))
              .or(
                  fromArray(SPECIES, highs, at + LANES)
                      .lanewise(XOR, broadcast(SPECIES, high[word + 1])));
      LongVector r =
          fromArray(SPECIES, lows, at + 2 * LANES)
              .lanewise(XOR, broadcast(SPECIES, low[word + 2]))
              .or(
                  fromArray(SPECIES, highs, at + 2 * LANES)
                      .lanewise(XOR, broadcast(SPECIES, high[word + 2])));
      LongVector s =
          fromArray(SPECIES, lows, at + 3 * LANES)
              .lanewise(XOR, broadcast(SPECIES, low[word + 3]))
              .or(
                  fromArray(SPECIES, highs, at + 3 * LANES)
                      .lanewise(XOR, broadcast(SPECIES, high[word + 3])));
      LongVector first = ones.and(p).or(ones.or(p).and(q));
      ones = ones.lanewise(XOR, p).lanewise(XOR, q);
      LongVector second = ones.and(r).or(ones.or(r).and(s));
      ones = ones.lanewise(XOR, r).lanewise(XOR, s);
      LongVector bits = twos.and(first).or(twos.or(first).and(second));
      twos = twos.lanewise(XOR, first).lanewise(XOR, second);
      bits = bits.sub(bits.lanewise(LSHR, 1).and(BITS));
      bits = bits.and(PAIRS).add(bits.lanewise(LSHR, 2).and(PAIRS));
      bits = bits.add(bits.lanewise(LSHR, 4)).and(NIBBLES);
      fours = fours.add(bits.add(bits.lanewise(LSHR, 8)).and(BYTES));
    }
    ones.intoArray(sums, 0);
    twos.intoArray(sums, LANES);
    fours.intoArray(sums, 2 * LANES);
  }

  void withGaps(long[] low, long[] high, long[] known, long[][] panels, int words) {
    long[] lows = panels[0];
    long[] highs = panels[1];
    long[] knowns = panels[2];
    LongVector ones = LongVector.zero(SPECIES);
    LongVector twos = ones;
    LongVector fours = ones;
    for (int word = 0; word < words; word += STEP / 2) {
      int at = word * LANES;
      LongVector p =
          fromArray(SPECIES, lows, at)
              .lanewise(XOR, broadcast(SPECIES, low[word]))
              .or(fromArray(SPECIES, highs, at).lanewise(XOR, broadcast(SPECIES, high[word])))
              .and(fromArray(SPECIES, knowns, at))
              .and(broadcast(SPECIES, known[word]));
      LongVector q =
          fromArray(SPECIES, lows, at + LANES)
              .lanewise(XOR, broadcast(SPECIES, low[word + 1]))
              .or(
                  fromArray(SPECIES, highs, at + LANES)
                      .lanewise(XOR, broadcast(SPECIES, high[word + 1])))
              .and(fromArray(SPECIES, knowns, at + LANES))
              .and(broadcast(SPECIES, known[word + 1]));
      LongVector r =
          fromArray(SPECIES, lows, at + 2 * LANES)
              .lanewise(XOR, broadcast(SPECIES, low[word + 2]))
              .or(
                  fromArray(SPECIES, highs, at + 2 * LANES)
                      .lanewise(XOR, broadcast(SPECIES, high[word + 2])))
              .and(fromArray(SPECIES, knowns, at + 2 * LANES))
              .and(broadcast(SPECIES, known[word + 2]));
      LongVector s =
          fromArray(SPECIES, lows, at + 3 * LANES)
              .lanewise(XOR, broadcast(SPECIES, low[word + 3]))
              .or(
                  fromArray(SPECIES, highs, at + 3 * LANES)
                      .lanewise(XOR, broadcast(SPECIES, high[word + 3])))
              .and(fromArray(SPECIES, knowns, at + 3 * LANES))
              .and(broadcast(SPECIES, known[word + 3]));
      LongVector first = ones.and(p).or(ones.or(p).and(q));
      ones = ones.lanewise(XOR, p).lanewise(XOR, q);
      LongVector second = ones.and(r).or(ones.or(r).and(s));
      ones = ones.lanewise(XOR, r).lanewise(XOR, s);
      LongVector bits = twos.and(first).or(twos.or(first).and(second));
      twos = twos.lanewise(XOR, first).lanewise(XOR, second);
      bits = bits.sub(bits.lanewise(LSHR, 1).and(BITS));
      bits = bits.and(PAIRS).add(bits.lanewise(LSHR, 2).and(PAIRS));
      bits = bits.add(bits.lanewise(LSHR, 4)).and(NIBBLES);
      fours = fours.add(bits.add(bits.lanewise(LSHR, 8)).and(BYTES));
    }
    ones.intoArray(sums, 0);
    twos.intoArray(sums, LANES);
    fours.intoArray(sums, 2 * LANES);
  }
}
