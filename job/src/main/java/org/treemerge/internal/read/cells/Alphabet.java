package org.treemerge.internal.read.cells;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Row;

/** The characters of a data type, and their codes. */
public final class Alphabet {
  /** A cell that is unknown in every alphabet. */
  public static final byte GAP = '-';

  /**
   * What parsers put for "as in the first sequence". It is packed as an unknown site with plane 0
   * set, until the columns are together and the first sequence is at hand.
   */
  public static final byte MATCH = 1;

  /** Accepts the cells of every data type, for reading before the type is known. */
  public static final Alphabet ANY = new Alphabet(DataType.MULTISTATE, "WXYZ*");

  /** A letter times this is that letter in each of {@link #eight} cells. */
  static final long ONES = 0x0101010101010101L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long KNOWN = 1L << 48;
  private static final long STRAY = 1L << 56;

  private final DataType type;

  /** Per character: its code, with a byte for each plane, and KNOWN or STRAY. */
  private final long[] table = new long[256];

  private Alphabet(DataType type, String unknown) {
    this.type = type;
    Arrays.fill(table, STRAY);
    table[MATCH] = STRAY | 1;
    define(unknown + "-?~", 0);
    for (int code = 0; code < type.letters().length(); code++) {
      long entry = KNOWN;
      for (int plane = 0; plane < type.planes(); plane++) {
        entry |= (long) (code >> plane & 1) << 8 * plane;
      }
      define(type.letters().substring(code, code + 1).replace("?", ""), entry);
    }
    if (type == DataType.DNA) {
      define("U", table['T']);
    } else if (type == DataType.RY) {
      define("AG", table['R']);
      define("CTU", table['Y']);
    }
  }

  public static Alphabet of(DataType type) {
    return new Alphabet(
        type,
        switch (type) {
          case DNA, RY -> "RYSWKMBDHVNX";
          case BINARY -> "NX";
          case PROTEIN -> "BJOUXZ*";
          case MULTISTATE -> "X";
        });
  }

  private void define(String letters, long entry) {
    (letters + letters.toLowerCase(Locale.ROOT)).chars().forEach(letter -> table[letter] = entry);
  }

  public DataType type() {
    return type;
  }

  /** Whether a byte, from 0 to 255, is a state or stands for an unknown one. */
  public boolean isCell(int character) {
    return character >= 0 && table[character] < STRAY;
  }

  /** The index of the first byte from {@code from} that is not a cell, or {@code to}. */
  public int span(byte[] text, int from, int to) {
    int at = from;
    while (true) {
      at = type == DataType.DNA ? BasePacker.spanUsual(text, at, to) : at;
      // Unusual letters come in runs, so the table serves for a while.
      for (int stop = Math.min(to, at + 64); at < stop; at++) {
        if (table[text[at] & 0xff] >= STRAY) {
          return at;
        }
      }
      if (at == to) {
        return to;
      }
    }
  }

  /** Eight bytes, the first of them lowest. */
  static long eight(byte[] text, int at) {
    return (long) LONGS.get(text, at);
  }

  /** Packs a word cell by cell, and says whether every byte was one. */
  boolean packWord(byte[] cells, int at, Row row, int word) {
    long[][] planes = row.planes();
    for (long[] plane : planes) {
      plane[word] = 0;
    }
    long known = 0;
    long all = 0;
    for (int shift = 0; shift < 64; shift += 8) {
      long entries = 0;
      for (int site = 0; site < 8; site++) {
        entries |= table[cells[at + shift + site] & 0xff] << site;
      }
      for (int plane = 0; plane < planes.length; plane++) {
        planes[plane][word] |= (entries >>> 8 * plane & 0xff) << shift;
      }
      known |= (entries >>> 48 & 0xff) << shift;
      all |= entries;
    }
    row.known()[word] = known;
    return all >>> 56 == 0;
  }
}
