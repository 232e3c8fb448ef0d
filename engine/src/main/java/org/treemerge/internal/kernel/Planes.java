package org.treemerge.internal.kernel;

import org.treemerge.internal.columns.Row;

/**
 * Logic gates over the first {@code words} words of planes, 64 sites to a word.
 *
 * <p>The JIT compiler turns a loop into vector instructions only while its body is tiny and all its
 * arrays share one index. Merging two of these loops makes them several times slower.
 */
public final class Planes {
  private Planes() {}

  public static void and(long[] x, long[] y, long[] out, int words) {
    for (int word = 0; word < words; word++) {
      out[word] = x[word] & y[word];
    }
  }

  public static void andNot(long[] x, long[] y, long[] out, int words) {
    for (int word = 0; word < words; word++) {
      out[word] = x[word] & ~y[word];
    }
  }

  public static void or(long[] x, long[] y, long[] out, int words) {
    for (int word = 0; word < words; word++) {
      out[word] = x[word] | y[word];
    }
  }

  public static void xor(long[] x, long[] y, long[] out, int words) {
    for (int word = 0; word < words; word++) {
      out[word] = x[word] ^ y[word];
    }
  }

  /** The sites that two or more rows, {@code members} of them from {@code first} on, all know. */
  public static void knownToAll(Row[] rows, int first, int members, long[] out, int words) {
    and(rows[first].known(), rows[first + 1].known(), out, words);
    for (int member = 2; member < members; member++) {
      and(out, rows[first + member].known(), out, words);
    }
  }

  /** The sites at which two sequences of two planes agree, over all of {@code out}. */
  public static void agree(long[] a0, long[] a1, long[] b0, long[] b1, long[] out) {
    for (int word = 0; word < out.length; word++) {
      out[word] = ~((a0[word] ^ b0[word]) | (a1[word] ^ b1[word]));
    }
  }

  /** The sites at which the first {@code planes} planes of a row spell {@code state}. */
  public static void match(Row row, int planes, int state, long[] out) {
    long[] mask = row.known();
    for (int low = 0; low < planes; low += 2) {
      int high = Math.min(low + 1, planes - 1);
      int code = (state >> low & 1) | (state >> high & 1) << 1;
      match(mask, row.planes()[low], row.planes()[high], code, out, row.words());
      mask = out;
    }
  }

  /** The sites of {@code mask} where {@code x} and {@code y} spell the two bits of {@code code}. */
  private static void match(long[] mask, long[] x, long[] y, int code, long[] out, int words) {
    long flipX = (code & 1) - 1L;
    long flipY = (code >> 1 & 1) - 1L;
    for (int word = 0; word < words; word++) {
      out[word] = mask[word] & (x[word] ^ flipX) & (y[word] ^ flipY);
    }
  }

  /** A full adder. */
  static void add(long[] x, long[] y, long[] z, long[] sum, long[] carry, int words) {
    for (int word = 0; word < words; word++) {
      long a = x[word];
      long b = y[word];
      long c = z[word];
      sum[word] = a ^ b ^ c;
      carry[word] = (a & b) | ((a ^ b) & c);
    }
  }

  /** One digit of a comparison from the lowest digit up: where the digits differ, they decide. */
  static void compare(long[] x, long[] y, long[] greater, int words) {
    for (int word = 0; word < words; word++) {
      greater[word] ^= (x[word] ^ y[word]) & (x[word] ^ greater[word]);
    }
  }

  /** Copies {@code x} into {@code out} at the sites of {@code mask}. */
  static void blend(long[] mask, long[] x, long[] out, int words) {
    for (int word = 0; word < words; word++) {
      out[word] ^= mask[word] & (x[word] ^ out[word]);
    }
  }

  /** As {@link #blend}, leaving whichever value was not taken in {@code loser}. */
  static void exchange(long[] mask, long[] x, long[] out, long[] loser, int words) {
    for (int word = 0; word < words; word++) {
      long swap = mask[word] & (x[word] ^ out[word]);
      loser[word] = x[word] ^ swap;
      out[word] ^= swap;
    }
  }
}
