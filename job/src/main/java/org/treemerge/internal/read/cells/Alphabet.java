package org.treemerge.internal.read.cells;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Row;

/** The characters of a data type, and how they are packed into planes, eight at a time. */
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

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  /** Multiplying by this brings the lowest bits of eight bytes together in the top byte. */
  private static final long GATHER = 0x0102040810204080L;

  private static final int RETRY_WORDS = 16;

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
      if (type == DataType.DNA) {
        while (at + 8 <= to && notBases((long) LONGS.get(text, at)) == 0) {
          at += 8;
        }
      }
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

  /**
   * Packs {@code sites} cells into the first words of a row.
   *
   * @return whether every byte was a cell
   */
  public boolean pack(byte[] cells, int from, int sites, Row row) {
    boolean clean = true;
    int words = sites >>> 6;
    // Gaps and odd letters come in runs, so a way that fails is not tried again for some words.
    for (int word = 0; word < words; ) {
      word = packStates(cells, from, row, word, words);
      int end = Math.min(words, word + RETRY_WORDS);
      while (word < end
          && type == DataType.DNA
          && packBasesAndGaps(cells, from + 64 * word, row, word)) {
        word++;
      }
      for (; word < end; word++) {
        clean &= packByTable(cells, from + 64 * word, row, word);
      }
    }
    if (sites % 64 != 0) {
      byte[] last = new byte[64];
      Arrays.fill(last, GAP);
      System.arraycopy(cells, from + (sites & -64), last, 0, sites % 64);
      clean &= packByTable(last, 0, row, sites >>> 6);
    }
    return clean;
  }

  /** Packs words up to the first with any cell but a plain state, and returns that one. */
  private int packStates(byte[] cells, int from, Row row, int firstWord, int words) {
    int word = firstWord;
    if (type == DataType.DNA) {
      while (word < words && packBases(cells, from + 64 * word, row, word)) {
        word++;
      }
    } else if (type == DataType.BINARY) {
      while (word < words && packBits(cells, from + 64 * word, row, word)) {
        word++;
      }
    }
    return word;
  }

  /** Bits 2 and 1 of A, C, G and T are 00, 01, 11 and 10 in ASCII: a Gray code of ours. */
  private static boolean packBases(byte[] cells, int at, Row row, int word) {
    long bit1 = 0;
    long bit2 = 0;
    long others = 0;
    for (int shift = 0; shift < 64; shift += 8) {
      long eight = (long) LONGS.get(cells, at + shift);
      others |= notBases(eight);
      bit1 |= gather(eight >>> 1) << shift;
      bit2 |= gather(eight >>> 2) << shift;
    }
    row.known()[word] = -1L;
    row.planes()[0][word] = bit1 ^ bit2;
    row.planes()[1][word] = bit2;
    return others == 0;
  }

  private static boolean packBasesAndGaps(byte[] cells, int at, Row row, int word) {
    long bit1 = 0;
    long bit2 = 0;
    long unknown = 0;
    long others = 0;
    for (int shift = 0; shift < 64; shift += 8) {
      long eight = (long) LONGS.get(cells, at + shift);
      long notBase = nonZero(notBases(eight));
      others |= notBase & nonZero(eight ^ GAP * ONES) & nonZero((eight | ' ' * ONES) ^ 'n' * ONES);
      unknown |= gather(notBase >>> 7) << shift;
      bit1 |= gather(eight >>> 1) << shift;
      bit2 |= gather(eight >>> 2) << shift;
    }
    row.known()[word] = ~unknown;
    row.planes()[0][word] = (bit1 ^ bit2) & ~unknown;
    row.planes()[1][word] = bit2 & ~unknown;
    return (others >>> 7 & ONES) == 0;
  }

  /** Sets the top bit of each byte that is not zero. */
  private static long nonZero(long eight) {
    return (eight & 0x7f * ONES) + 0x7f * ONES | eight;
  }

  /** Zero if all eight bytes are A, C, G or T. Case and bits 1 and 2 aside, only T differs. */
  private static long notBases(long eight) {
    long isT = eight >>> 2 & ~(eight >>> 1) & ONES;
    return (eight & 0xd9d9d9d9d9d9d9d9L) ^ 0x41 * ONES ^ isT * 0x11;
  }

  private static boolean packBits(byte[] cells, int at, Row row, int word) {
    long bits = 0;
    long others = 0;
    for (int shift = 0; shift < 64; shift += 8) {
      long eight = (long) LONGS.get(cells, at + shift);
      others |= (eight & ~ONES) ^ '0' * ONES;
      bits |= gather(eight) << shift;
    }
    row.known()[word] = -1L;
    row.planes()[0][word] = bits;
    return others == 0;
  }

  private static long gather(long eight) {
    return (eight & ONES) * GATHER >>> 56;
  }

  private boolean packByTable(byte[] cells, int at, Row row, int word) {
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
