package org.treemerge.internal.read.format;

import org.treemerge.internal.read.source.Text;

/** Stockholm, with one alignment to a file. Mark-up is passed over. */
public record Stockholm() implements Parser {
  @Override
  public void parse(Text text, Rows rows) {
    var blocks = new NamedLines(rows);
    for (text.skipBlanks(); !text.startsWith("//"); text.skipBlanks()) {
      if (text.peek() == Text.END) {
        throw text.lineFault(
            "the file ends before the closing '//', so it is cut short. Copy or write it again.");
      }
      if (text.atLineEnd()) {
        blocks.endBlock();
      } else if (text.peek() != '#') {
        rows.readLine(text, blocks.readName(text));
      }
      text.skipLine();
    }
    text.skipLine();
    if (text.skipSpace()) {
      throw text.lineFault(
          "more text follows the closing '//'. Put each alignment in a file of its own; the files"
              + " of a directory are joined as loci.");
    }
  }
}
