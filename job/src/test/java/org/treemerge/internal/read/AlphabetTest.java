package org.treemerge.internal.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.read.cells.Alphabet;

class AlphabetTest {
  /** The quick ways work on bits of ASCII, so every byte is tried among those that they expect. */
  @ParameterizedTest
  @CsvSource({"DNA,ACGTacgt", "DNA,ACGT-Nn", "DNA,AUR?", "BINARY,01", "RY,RYAC-", "PROTEIN,MEVX"})
  void packsAsALetterByLetterLookUpDoes(DataType type, String around) {
    Alphabet alphabet = Alphabet.of(type);
    Random random = new Random(1);
    for (int character = 0; character < 256; character++) {
      byte[] cells = new byte[3 + 200];
      for (int at = 0; at < cells.length; at++) {
        cells[at] = (byte) around.charAt(random.nextInt(around.length()));
      }
      int place = 3 + random.nextInt(200);
      cells[place] = (byte) character;
      Row row = Row.blank(type.planes(), 4);
      assertEquals(alphabet.isCell(character), alphabet.pack(cells, 3, 200, row), "" + character);
      assertEquals(alphabet.isCell(character) ? 203 : place, alphabet.span(cells, 3, 203));
      for (int site = 0; site < 200; site++) {
        assertEquals(code(type, cells[3 + site]), row.state(site), character + " at " + site);
      }
    }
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
