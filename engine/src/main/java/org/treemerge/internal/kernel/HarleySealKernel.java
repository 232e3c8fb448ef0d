package org.treemerge.internal.kernel;

import static jdk.incubator.vector.LongVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.columns.SlabLayout;

/**
 * For JDKs whose Vector API cannot count bits. Carry-save adders (Harley and Seal) sum four vectors
 * into planes of ones, twos and fours, so only a quarter of the words need a scalar count.
 *
 * <p>The adders are repeated in every loop, since a vector that crosses a call may end up on the
 * heap.
 */
final class HarleySealKernel extends Kernel {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int STEP = 4 * LANES;

  private final long[] fours = new long[SlabLayout.STRIPE_SITES / Long.SIZE / 4];
  private final long[] rest = new long[2 * LANES];
  private @Nullable CarrySaveTable table;

  @Override
  public String name() {
    return "vector-harley-seal-" + SPECIES.vectorBitSize();
  }

  @Override
  public void table(Band band, long[] counts) {
    int rows = band.rows().length - band.firstRow();
    // With narrow vectors, pairs of rows are faster than panels.
    if (band.planes() > 2 || !VectorSupport.isWide() || 2 * rows < LANES) {
      super.table(band, counts);
      return;
    }
    if (table == null) {
      table = new CarrySaveTable();
    }
    table.add(band, counts);
  }

  @Override
  public int both(long[] x, long[] y, int from, int to) {
    int end = from + (to - from) / STEP * STEP;
    if (end == from) {
      return super.both(x, y, from, to);
    }
    LongVector ones = LongVector.zero(SPECIES);
    LongVector twos = ones;
    int stored = 0;
    for (int word = from; word < end; word += STEP, stored += LANES) {
      LongVector half =
          ones.lanewise(XOR, fromArray(SPECIES, x, word).and(fromArray(SPECIES, y, word)));
      LongVector sum =
          half.lanewise(
              XOR, fromArray(SPECIES, x, word + LANES).and(fromArray(SPECIES, y, word + LANES)));
      LongVector first = ones.or(half).lanewise(XOR, half.and(sum));
      half =
          sum.lanewise(
              XOR,
              fromArray(SPECIES, x, word + 2 * LANES).and(fromArray(SPECIES, y, word + 2 * LANES)));
      ones =
          half.lanewise(
              XOR,
              fromArray(SPECIES, x, word + 3 * LANES).and(fromArray(SPECIES, y, word + 3 * LANES)));
      LongVector second = sum.or(half).lanewise(XOR, half.and(ones));
      twos.and(first).or(twos.or(first).and(second)).intoArray(fours, stored);
      twos = twos.lanewise(XOR, first).lanewise(XOR, second);
    }
    ones.intoArray(rest, 0);
    twos.intoArray(rest, LANES);
    return total(stored) + super.both(x, y, end, to);
  }

  @Override
  int differing(long[] a, long[] b, int from, int to) {
    int end = from + (to - from) / STEP * STEP;
    if (end == from) {
      return super.differing(a, b, from, to);
    }
    LongVector ones = LongVector.zero(SPECIES);
    LongVector twos = ones;
    int stored = 0;
    for (int word = from; word < end; word += STEP, stored += LANES) {
      LongVector p = fromArray(SPECIES, a, word).lanewise(XOR, fromArray(SPECIES, b, word));
      LongVector q =
          fromArray(SPECIES, a, word + LANES).lanewise(XOR, fromArray(SPECIES, b, word + LANES));
      LongVector r =
          fromArray(SPECIES, a, word + 2 * LANES)
              .lanewise(XOR, fromArray(SPECIES, b, word + 2 * LANES));
      LongVector s =
          fromArray(SPECIES, a, word + 3 * LANES)
              .lanewise(XOR, fromArray(SPECIES, b, word + 3 * LANES));
      LongVector first = ones.and(p).or(ones.or(p).and(q));
      ones = ones.lanewise(XOR, p).lanewise(XOR, q);
      LongVector second = ones.and(r).or(ones.or(r).and(s));
      ones = ones.lanewise(XOR, r).lanewise(XOR, s);
      twos.and(first).or(twos.or(first).and(second)).intoArray(fours, stored);
      twos = twos.lanewise(XOR, first).lanewise(XOR, second);
    }
    ones.intoArray(rest, 0);
    twos.intoArray(rest, LANES);
    return total(stored) + super.differing(a, b, end, to);
  }

  @Override
  int differing(long[] a0, long[] a1, long[] b0, long[] b1, int from, int to) {
    int end = from + (to - from) / STEP * STEP;
    if (end == from) {
      return super.differing(a0, a1, b0, b1, from, to);
    }
    LongVector ones = LongVector.zero(SPECIES);
    LongVector twos = ones;
    int stored = 0;
    for (int word = from; word < end; word += STEP, stored += LANES) {
      LongVector p =
          fromArray(SPECIES, a0, word)
              .lanewise(XOR, fromArray(SPECIES, b0, word))
              .or(fromArray(SPECIES, a1, word).lanewise(XOR, fromArray(SPECIES, b1, word)));
      LongVector q =
          fromArray(SPECIES, a0, word + LANES)
              .lanewise(XOR, fromArray(SPECIES, b0, word + LANES))
              .or(
                  fromArray(SPECIES, a1, word + LANES)
                      .lanewise(XOR, fromArray(SPECIES, b1, word + LANES)));
      LongVector r =
          fromArray(SPECIES, a0, word + 2 * LANES)
              .lanewise(XOR, fromArray(SPECIES, b0, word + 2 * LANES))
              .or(
                  fromArray(SPECIES, a1, word + 2 * LANES)
                      .lanewise(XOR, fromArray(SPECIES, b1, word + 2 * LANES)));
      LongVector s =
          fromArray(SPECIES, a0, word + 3 * LANES)
              .lanewise(XOR, fromArray(SPECIES, b0, word + 3 * LANES))
              .or(
                  fromArray(SPECIES, a1, word + 3 * LANES)
                      .lanewise(XOR, fromArray(SPECIES, b1, word + 3 * LANES)));
      LongVector first = ones.and(p).or(ones.or(p).and(q));
      ones = ones.lanewise(XOR, p).lanewise(XOR, q);
      LongVector second = ones.and(r).or(ones.or(r).and(s));
      ones = ones.lanewise(XOR, r).lanewise(XOR, s);
      twos.and(first).or(twos.or(first).and(second)).intoArray(fours, stored);
      twos = twos.lanewise(XOR, first).lanewise(XOR, second);
    }
    ones.intoArray(rest, 0);
    twos.intoArray(rest, LANES);
    return total(stored) + super.differing(a0, a1, b0, b1, end, to);
  }

  @Override
  int differing(
      long[] a0, long[] a1, long[] aMask, long[] b0, long[] b1, long[] bMask, int from, int to) {
    int end = from + (to - from) / STEP * STEP;
    if (end == from) {
      return super.differing(a0, a1, aMask, b0, b1, bMask, from, to);
    }
    LongVector ones = LongVector.zero(SPECIES);
    LongVector twos = ones;
    int stored = 0;
    for (int word = from; word < end; word += STEP, stored += LANES) {
      LongVector p =
          fromArray(SPECIES, a0, word)
              .lanewise(XOR, fromArray(SPECIES, b0, word))
              .or(fromArray(SPECIES, a1, word).lanewise(XOR, fromArray(SPECIES, b1, word)))
              .and(fromArray(SPECIES, aMask, word))
              .and(fromArray(SPECIES, bMask, word));
      LongVector q =
          fromArray(SPECIES, a0, word + LANES)
              .lanewise(XOR, fromArray(SPECIES, b0, word + LANES))
              .or(
                  fromArray(SPECIES, a1, word + LANES)
                      .lanewise(XOR, fromArray(SPECIES, b1, word + LANES)))
              .and(fromArray(SPECIES, aMask, word + LANES))
              .and(fromArray(SPECIES, bMask, word + LANES));
      LongVector r =
          fromArray(SPECIES, a0, word + 2 * LANES)
              .lanewise(XOR, fromArray(SPECIES, b0, word + 2 * LANES))
              .or(
                  fromArray(SPECIES, a1, word + 2 * LANES)
                      .lanewise(XOR, fromArray(SPECIES, b1, word + 2 * LANES)))
              .and(fromArray(SPECIES, aMask, word + 2 * LANES))
              .and(fromArray(SPECIES, bMask, word + 2 * LANES));
      LongVector s =
          fromArray(SPECIES, a0, word + 3 * LANES)
              .lanewise(XOR, fromArray(SPECIES, b0, word + 3 * LANES))
              .or(
                  fromArray(SPECIES, a1, word + 3 * LANES)
                      .lanewise(XOR, fromArray(SPECIES, b1, word + 3 * LANES)))
              .and(fromArray(SPECIES, aMask, word + 3 * LANES))
              .and(fromArray(SPECIES, bMask, word + 3 * LANES));
      LongVector first = ones.and(p).or(ones.or(p).and(q));
      ones = ones.lanewise(XOR, p).lanewise(XOR, q);
      LongVector second = ones.and(r).or(ones.or(r).and(s));
      ones = ones.lanewise(XOR, r).lanewise(XOR, s);
      twos.and(first).or(twos.or(first).and(second)).intoArray(fours, stored);
      twos = twos.lanewise(XOR, first).lanewise(XOR, second);
    }
    ones.intoArray(rest, 0);
    twos.intoArray(rest, LANES);
    return total(stored) + super.differing(a0, a1, aMask, b0, b1, bMask, end, to);
  }

  private int total(int stored) {
    int count = 0;
    for (int word = 0; word < stored; word++) {
      count += Long.bitCount(fours[word]);
    }
    count *= 4;
    for (int lane = 0; lane < LANES; lane++) {
      count += Long.bitCount(rest[lane]) + 2 * Long.bitCount(rest[LANES + lane]);
    }
    return count;
  }
}
