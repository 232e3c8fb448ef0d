package org.treemerge.internal.read.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.treemerge.internal.read.cells.CellSink;
import org.treemerge.internal.read.source.Limits;
import org.treemerge.internal.read.source.Text;

/** UCSC's Multiple Alignment Format. A taxon is a source's name before its first dot. */
public record Maf() implements Parser {
  @Override
  public void parse(Text text, Rows rows) {
    var blocks = new Blocks(text, rows);
    for (; text.skipSpace(); text.skipLine()) {
      if (text.peek() != '#') {
        blocks.readLine();
      }
    }
    blocks.endBlock();
  }

  private static final class Blocks {
    private static final long NO_WIDTH = -1;

    private final Text text;
    private final Rows rows;
    private final Map<String, Integer> species = new HashMap<>();
    private final BitSet present = new BitSet();
    private final Rows discarded;
    private boolean inBlock;
    private long width = NO_WIDTH;

    Blocks(Text text, Rows rows) {
      this.text = text;
      this.rows = rows;
      discarded = new Rows(rows.alphabet(), CellSink.NONE);
      discarded.resume(0, text);
    }

    void readLine() {
      String kind = new String(text.word(), ISO_8859_1);
      switch (kind) {
        case "a" -> {
          endBlock();
          inBlock = true;
        }
        case "s" -> readSequence();
        case "i", "e", "q" -> {}
        default -> {
          // The specification has readers pass over lines of other kinds.
          if (!kind.matches("[a-z]|track|browser")) {
            throw text.lineFault(
                "a MAF line starts with a letter such as a, s, i, e or q and a space, and this"
                    + " one does not. Is it the rest of a line that was wrapped?");
          }
        }
      }
    }

    void endBlock() {
      rows.addBlock(Math.max(width, 0));
      width = NO_WIDTH;
      present.clear();
    }

    private void readSequence() {
      if (!inBlock) {
        throw text.lineFault("an 's' line comes before the first 'a' line. Add the 'a' line.");
      }
      text.skipBlanks();
      int row = rowOf(text.word());
      skipField("start", "0123456789");
      long bases = skipField("size", "0123456789");
      skipField("strand", "+-");
      skipField("source size", "0123456789");
      long sites = present.get(row) ? discard() : keep(row);
      if (sites == 0 || (width != NO_WIDTH && sites != width)) {
        throw text.lineFault(
            "'%s' has %d sites here%s. The file is cut short or damaged: write it again.",
            rows.name(row), sites, sites == 0 ? "" : ", but the block's first row has " + width);
      }
      if (sites < bases) {
        throw text.lineFault(
            "'%s' has %d sites here, but its size says %d bases. The file is cut short or damaged:"
                + " write it again.",
            rows.name(row), sites, bases);
      }
      width = sites;
    }

    private long keep(int row) {
      present.set(row);
      rows.skipTo(row, rows.blockSites());
      rows.readLine(text, row);
      return rows.sites(row) - rows.blockSites();
    }

    private long discard() {
      rows.count(Tally.REPEATED_SPECIES);
      discarded.skipTo(0, 0);
      discarded.readLine(text, 0);
      return discarded.sites(0);
    }

    private int rowOf(byte[] source) {
      String key = new String(source, ISO_8859_1);
      int length = key.indexOf('.') < 0 ? key.length() : key.indexOf('.');
      return species.computeIfAbsent(
          key.substring(0, length),
          unused -> rows.add(rows.decodeName(Arrays.copyOf(source, length), text), text));
    }

    /** Returns the field's value, if it is a number. */
    private long skipField(String field, String characters) {
      text.skipBlanks();
      long start = text.offset();
      long value = 0;
      while (characters.indexOf(text.peek()) >= 0) {
        value = Math.min(Limits.SITES, 10 * value + text.peek() - '0');
        text.skip(1);
      }
      if (text.offset() == start || !text.skipBlanks()) {
        throw text.fault(
            "found %s in the %s. An 's' line has source, start, size, strand, source size and"
                + " sequence; is the file cut short?",
            text.describeNext(), field);
      }
      return value;
    }
  }
}
