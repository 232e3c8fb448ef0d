package org.treemerge.internal.read.format;

import org.treemerge.internal.read.cells.Alphabet;
import org.treemerge.internal.read.source.Text;

/** Clustal: a title, then blocks of named lines, each perhaps with a line of conservation marks. */
public record Clustal() implements Parser {
  @Override
  public void parse(Text text, Rows rows) {
    text.skipSpace();
    text.skipLine();
    var blocks = new NamedLines(rows);
    while (text.peek() != Text.END) {
      boolean indented = text.skipBlanks();
      if (text.atLineEnd() || (indented && "*:.+".indexOf(text.peek()) >= 0)) {
        blocks.endBlock();
      } else {
        readCells(text, rows, blocks.readName(text));
      }
      text.skipLine();
    }
  }

  private static void readCells(Text text, Rows rows, int row) {
    boolean first = true;
    for (text.skipBlanks(); !text.atLineEnd(); first = false) {
      if (!first && atResidueCount(text)) {
        return;
      }
      for (rows.readRun(text, row); text.take('.'); rows.readRun(text, row)) {
        rows.append(row, Alphabet.GAP);
      }
      if (!text.skipBlanks() && !text.atLineEnd()) {
        throw rows.stray(text);
      }
    }
  }

  /** Whether only a number is left on the line. */
  private static boolean atResidueCount(Text text) {
    int ahead = 0;
    while (ahead < 20 && text.peek(ahead) >= '0' && text.peek(ahead) <= '9') {
      ahead++;
    }
    while (ahead > 0 && ahead < Text.LOOKAHEAD - 1 && " \t".indexOf(text.peek(ahead)) >= 0) {
      ahead++;
    }
    return ahead > 0 && Text.endsLine(text.peek(ahead));
  }
}
