package org.treemerge.internal.distance;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/**
 * Writes a square PHYLIP matrix, a line per taxon. Every distance is below 10, so all cells have
 * one width, and blocks of rows are spelled into buffers of known size on all cores.
 */
public final class PhylipWriter {
  /** Strict PHYLIP reads this many characters as the name. */
  private static final int NAME_WIDTH = 10;

  private static final int ROWS_PER_BLOCK = 16;
  private static final int MOST_BLOCKS_AHEAD = 16;
  private static final Pattern BLANK = Pattern.compile("[\\s\\p{Z}\\p{Cc}]");

  private final DistanceMatrix matrix;
  private final List<String> labels;
  private final int places;

  public PhylipWriter(DistanceMatrix matrix) {
    this.matrix = matrix;
    labels = labels(matrix.names());
    places = matrix.places();
  }

  /** The names as they are written: a blank would end one, so it becomes an underscore. */
  public List<String> labels() {
    return labels;
  }

  public void write(OutputStream out) throws IOException {
    int taxa = labels.size();
    out.write((taxa + "\n").getBytes(StandardCharsets.US_ASCII));
    int ahead = Math.min(MOST_BLOCKS_AHEAD, 2 * Runtime.getRuntime().availableProcessors());
    Deque<CompletableFuture<byte[]>> blocks = new ArrayDeque<>();
    for (int next = 0; next < taxa || !blocks.isEmpty(); ) {
      for (; next < taxa && blocks.size() < ahead; next += ROWS_PER_BLOCK) {
        int first = next;
        blocks.add(
            CompletableFuture.supplyAsync(
                () -> spellRows(first, Math.min(taxa, first + ROWS_PER_BLOCK))));
      }
      out.write(blocks.remove().join());
    }
  }

  private byte[] spellRows(int first, int end) {
    List<byte[]> names = labels.subList(first, end).stream().map(PhylipWriter::padded).toList();
    int cellsWidth = labels.size() * cellWidth();
    ByteBuffer text =
        ByteBuffer.allocate(names.stream().mapToInt(name -> name.length + cellsWidth + 1).sum());
    int[] starts = new int[end - first];
    for (int taxon = first; taxon < end; taxon++) {
      int start = text.put(names.get(taxon - first)).position();
      text.position(start + cellsWidth).put((byte) '\n');
      spellUpToDiagonal(taxon, text.array(), start);
      starts[taxon - first] = start;
    }
    // Past the diagonal, go down the block's columns: they lie side by side in the triangle.
    for (int later = first + 1; later < labels.size(); later++) {
      spellColumn(later, first, text.array(), starts);
    }
    return text.array();
  }

  private void spellUpToDiagonal(int taxon, byte[] text, int start) {
    for (int earlier = 0; earlier < taxon; earlier++) {
      spell(matrix.units(taxon, earlier), text, start + earlier * cellWidth());
    }
    spell(0, text, start + taxon * cellWidth());
  }

  private void spellColumn(int later, int first, byte[] text, int[] starts) {
    for (int row = 0; row < Math.min(starts.length, later - first); row++) {
      spell(matrix.units(later, first + row), text, starts[row] + later * cellWidth());
    }
  }

  /** A blank, a digit, the point and the places. */
  private int cellWidth() {
    return 3 + places;
  }

  private void spell(long units, byte[] text, int at) {
    long rest = units;
    for (int place = places; place > 0; place--) {
      long tenth = rest / 10;
      text[at + 2 + place] = (byte) ('0' + rest - 10 * tenth);
      rest = tenth;
    }
    text[at] = ' ';
    text[at + 1] = (byte) ('0' + rest);
    text[at + 2] = '.';
  }

  private static byte[] padded(String label) {
    String padding = " ".repeat(Math.max(0, NAME_WIDTH - label.length()));
    return (label + padding).getBytes(StandardCharsets.UTF_8);
  }

  private static List<String> labels(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    List<String> labels = new ArrayList<>();
    for (String name : names) {
      String plain = BLANK.matcher(name).replaceAll("_");
      String label = plain;
      for (int copy = 2; !plain.equals(name) && !taken.add(label); copy++) {
        label = plain + "_" + copy;
      }
      labels.add(label);
    }
    return labels;
  }
}
