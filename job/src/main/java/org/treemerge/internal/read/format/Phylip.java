package org.treemerge.internal.read.format;

import org.treemerge.internal.read.format.PhylipDialect.Order;
import org.treemerge.internal.read.source.Fault;
import org.treemerge.internal.read.source.Text;

/** A whole PHYLIP file in one dialect, held against its header. */
record Phylip(PhylipDialect dialect) implements Parser {
  @Override
  public void parse(Text text, Rows rows) {
    PhylipHeader header = PhylipHeader.read(text);
    try {
      for (int row = -1; text.skipSpace(); text.skipLine()) {
        row = readLine(text, rows, header, row);
      }
      requireComplete(text, rows, header);
    } catch (Fault fault) {
      throw dialect.names() == PhylipDialect.Names.RELAXED ? fault : fault.noting(dialect.note());
    }
  }

  /** Reads the line after one of row {@code previous}, and returns its row. */
  int readLine(Text text, Rows rows, PhylipHeader header, int previous) {
    boolean sequential = dialect.order() == Order.SEQUENTIAL;
    boolean goesOn = sequential && previous >= 0 && rows.sites(previous) < header.sites();
    int row = goesOn ? previous : (previous + 1) % header.taxa();
    if (row == rows.size()) {
      rows.add(dialect.readName(text), text);
    } else if (rows.sites(row) == header.sites()) {
      throw text.lineFault(
          "more text follows the %d sequences of %d sites that the header declares. Correct the"
              + " header, or put each data set in a file of its own.",
          header.taxa(), header.sites());
    } else if (dialect.order() == Order.LABELLED
        && !rows.decodeName(dialect.readName(text), text).equals(rows.name(row))) {
      throw text.lineFault("expected the name '%s', as in the first block.", rows.name(row));
    }
    long before = rows.sites(row);
    try {
      dialect.readCells(text, rows, row);
    } catch (Fault stray) {
      // A short row runs on into the next name, which is only then seen not to be cells.
      throw goesOn
          ? stray.noting(
              "If a name starts this line, then " + lengths(rows.name(row), before, header) + ".")
          : stray;
    }
    if (rows.sites(row) > header.sites()) {
      throw new Fault(text.line(), 0, wrongLength(rows, row, header));
    }
    if (rows.sites(row) == header.sites()) {
      rows.end(row);
    }
    return row;
  }

  private static void requireComplete(Text text, Rows rows, PhylipHeader header) {
    if (rows.size() < header.taxa()) {
      throw text.lineFault(
          "the file ends after %d sequences, but the header declares %d. It is cut short, or the"
              + " header needs correcting.",
          rows.size(), header.taxa());
    }
    for (int row = 0; row < rows.size(); row++) {
      if (rows.sites(row) != header.sites()) {
        throw new Fault(rows.line(row), 0, wrongLength(rows, row, header));
      }
    }
  }

  private static String wrongLength(Rows rows, int row, PhylipHeader header) {
    return lengths(rows.name(row), rows.sites(row), header)
        + ". Correct the header, or check that the file is aligned and not cut short.";
  }

  private static String lengths(String name, long sites, PhylipHeader header) {
    return "'" + name + "' has " + sites + " sites, but the header declares " + header.sites();
  }
}
