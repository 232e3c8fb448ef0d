package org.treemerge.internal.read.format;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.treemerge.internal.read.source.Text;

/** Finds the rows of lines that each start with a name, as in Clustal and Stockholm. */
final class NamedLines {
  private final Rows rows;
  private final Map<String, Integer> known = new HashMap<>();
  private final BitSet inBlock = new BitSet();

  NamedLines(Rows rows) {
    this.rows = rows;
  }

  /** Reads the name that comes next, and returns its row. */
  int readName(Text text) {
    byte[] word = text.word();
    String name = rows.decodeName(word, text);
    int row = known.computeIfAbsent(name, unused -> rows.add(word, text));
    // Some programs put no empty line between blocks: the first name then starts the next one.
    if (row == 0 && inBlock.cardinality() == rows.size()) {
      endBlock();
    }
    if (inBlock.get(row)) {
      throw text.lineFault(
          "duplicate name '%s' in one block. Give each sequence a name of its own.", name);
    }
    inBlock.set(row);
    return row;
  }

  void endBlock() {
    inBlock.clear();
  }
}
