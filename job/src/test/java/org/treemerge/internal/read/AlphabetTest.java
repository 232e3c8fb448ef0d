package org.treemerge.internal.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.read.cells.Alphabet;
import org.treemerge.internal.read.cells.RowPacker;

class AlphabetTest {
  private static final int FROM = 3;

  /** The quick ways work on bits of ASCII, so every byte is tried among those that they expect. */
  @ParameterizedTest
  @CsvSource({"DNA,ACGTacgt", "DNA,ACGT-Nn?", "DNA,AUR?", "BINARY,01", "RY,RYAC-", "PROTEIN,MEVX"})
  void packsAsALetterByLetterLookUpDoes(DataType type, String around) {
    Alphabet alphabet = Alphabet.of(type);
    RowPacker packer = new RowPacker(alphabet);
    Random random = new Random(1);
    for (int character = 0; character < 256; character++) {
      byte[] cells = new byte[FROM + 1 + random.nextInt(10_000)];
      fill(cells, 0, around, random);
      int place = FROM + random.nextInt(cells.length - FROM);
      cells[place] = (byte) character;
      boolean isCell = alphabet.isCell(character);
      assertEquals(isCell, packAndCheck(packer, type, cells), "" + character);
      assertEquals(isCell ? cells.length : place, alphabet.span(cells, FROM, cells.length));
    }
  }

  /** Sums over eight letters may carry from one into the next. */
  @Test
  void noByteDisguisesItsNeighbour() {
    Alphabet alphabet = Alphabet.of(DataType.DNA);
    RowPacker packer = new RowPacker(alphabet);
    byte[] cells = new byte[FROM + 64];
    for (int pair = 0; pair < 1 << 16; pair++) {
      Arrays.fill(cells, (byte) 'G');
      int place = FROM + pair % 63;
      cells[place] = (byte) pair;
      cells[place + 1] = (byte) (pair >> 8);
      boolean clean = alphabet.isCell(pair & 0xff) && alphabet.isCell(pair >> 8);
      assertEquals(clean, packAndCheck(packer, DataType.DNA, cells));
    }
  }

  @Test
  void stretchesWithAndWithoutGapsLeaveNoTraceInEachOther() {
    RowPacker packer = new RowPacker(Alphabet.of(DataType.DNA));
    String[] kinds = {"ACGT", "ACGT", "acgtN-", "-", "ACGTRU"};
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      byte[] cells = new byte[FROM + random.nextInt(40_000)];
      for (int at = 0; at < cells.length; at += random.nextInt(12_000)) {
        fill(cells, at, kinds[random.nextInt(kinds.length)], random);
      }
      assertTrue(packAndCheck(packer, DataType.DNA, cells));
    }
  }

  private static void fill(byte[] cells, int from, String letters, Random random) {
    for (int at = from; at < cells.length; at++) {
      cells[at] = (byte) letters.charAt(random.nextInt(letters.length()));
    }
  }

  private static boolean packAndCheck(RowPacker packer, DataType type, byte[] cells) {
    int sites = cells.length - FROM;
    Row expected = Row.blank(type.planes(), (sites + 63) / 64);
    for (int site = 0; site < sites; site++) {
      int code = code(type, cells[FROM + site]);
      if (code != Row.UNKNOWN) {
        expected.set(site, code);
      } else if (cells[FROM + site] == Alphabet.MATCH) {
        expected.planes()[0][site / 64] |= 1L << site;
      }
    }
    Row row = Row.blank(type.planes(), expected.words());
    boolean clean = packer.pack(cells, FROM, sites, row);
    assertArrayEquals(expected.known(), row.known());
    assertArrayEquals(expected.planes(), row.planes());
    return clean;
  }

  private static int code(DataType type, byte cell) {
    char letter = cell < 0 ? '-' : Character.toUpperCase((char) cell);
    if (type == DataType.RY) {
      return "AGR".indexOf(letter) >= 0 ? 0 : "CTUY".indexOf(letter) >= 0 ? 1 : Row.UNKNOWN;
    }
    letter = type == DataType.DNA && letter == 'U' ? 'T' : letter;
    return letter == '?' ? Row.UNKNOWN : type.letters().indexOf(letter);
  }
}
