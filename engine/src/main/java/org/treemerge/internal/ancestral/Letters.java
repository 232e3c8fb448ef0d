package org.treemerge.internal.ancestral;

import java.nio.charset.StandardCharsets;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Row;

/** Spells packed rows. A site that nothing decides is N, X or ?, as suits the data. */
public final class Letters {
  private static final int UNKNOWN = 0x80;

  /** For each 8 bits, a long with one of them at the bottom of each byte. */
  private static final long[] SPREAD = new long[256];

  static {
    for (int bits = 1; bits < SPREAD.length; bits++) {
      SPREAD[bits] = SPREAD[bits >> 1] << Byte.SIZE | (bits & 1);
    }
  }

  private final byte[] ofCode = new byte[256];

  public Letters(DataType type) {
    byte[] letters = type.letters().getBytes(StandardCharsets.US_ASCII);
    System.arraycopy(letters, 0, ofCode, 0, letters.length);
    ofCode[UNKNOWN] =
        switch (type) {
          case DNA, RY -> 'N';
          case PROTEIN -> 'X';
          case BINARY, MULTISTATE -> '?';
        };
  }

  /** Puts the 64 letters of one word of a row into {@code out}, from {@code offset} on. */
  public void spell(Row row, int word, byte[] out, int offset) {
    for (int first = 0; first < Long.SIZE; first += Byte.SIZE) {
      long codes = SPREAD[(int) (~row.known()[word] >>> first) & 0xFF] * UNKNOWN;
      for (int plane = 0; plane < row.planes().length; plane++) {
        codes |= SPREAD[(int) (row.planes()[plane][word] >>> first) & 0xFF] << plane;
      }
      for (int site = 0; site < Byte.SIZE; site++) {
        out[offset + first + site] = ofCode[(int) (codes >>> (Byte.SIZE * site)) & 0xFF];
      }
    }
  }

  /** The first {@code sites} letters of a row. */
  String spell(Row row, int sites) {
    byte[] letters = new byte[Long.SIZE * row.words()];
    for (int word = 0; word < row.words(); word++) {
      spell(row, word, letters, Long.SIZE * word);
    }
    return new String(letters, 0, sites, StandardCharsets.US_ASCII);
  }
}
