package org.treemerge.internal.read.format;

import java.io.Serializable;
import java.util.Locale;
import org.treemerge.internal.read.cells.Alphabet;
import org.treemerge.internal.read.source.Text;

/**
 * One way to read the lines of a PHYLIP file.
 *
 * @param numbered whether digits among the cells are position numbers, as PHYLIP itself allows
 */
record PhylipDialect(Names names, Order order, boolean numbered) implements Serializable {
  private static final int STRICT_COLUMNS = 10;

  /** Where a name ends, in the order of preference. */
  enum Names {
    /** At the first blank. */
    RELAXED,
    /** After ten characters. */
    STRICT,
    /** After ten bytes, as a C program pads a name with accents. */
    STRICT_BYTES,
    /** At two spaces or a tab, as in PAML. */
    SPACED
  }

  /** How the lines are ordered. */
  enum Order {
    SEQUENTIAL,
    INTERLEAVED,
    /** Interleaved, with the names repeated in every block. */
    LABELLED
  }

  byte[] readName(Text text) {
    long start = text.offset();
    long[] columns = {text.column() - 1};
    return switch (names) {
      case RELAXED -> text.word();
      case STRICT ->
          text.until(
              next -> {
                boolean continues = (next & 0xc0) == 0x80 && text.offset() > start;
                return next == '\t' || (!continues && columns[0]++ >= STRICT_COLUMNS);
              });
      case STRICT_BYTES -> text.until(next -> next == '\t' || text.column() > STRICT_COLUMNS);
      case SPACED -> text.until(next -> next == '\t' || (next == ' ' && text.peek(1) == ' '));
    };
  }

  /** Appends the rest of the line. A dot is "as in the first sequence", as in PAML. */
  void readCells(Text text, Rows rows, int row) {
    for (rows.readRun(text, row); !text.atLineEnd(); rows.readRun(text, row)) {
      if (text.take('.')) {
        rows.append(row, Alphabet.MATCH);
        rows.count(Tally.MATCH_CELLS);
      } else if (numbered && text.peek() >= '0' && text.peek() <= '9') {
        text.skip(1);
      } else if (!text.skipBlanks()) {
        throw rows.stray(text);
      }
    }
  }

  /** What a message adds, since a wrong guess of the dialect may be the real trouble. */
  String note() {
    return "(Read as PHYLIP with %s names.)"
        .formatted(names.name().toLowerCase(Locale.ROOT).replace("_bytes", ""));
  }
}
