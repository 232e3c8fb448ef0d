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

  private static final int FEWEST_PLACES = 6;
  private static final int MOST_PLACES = 12;
  private static final int ROWS_PER_BLOCK = 16;
  private static final int MOST_BLOCKS_AHEAD = 16;
  private static final Pattern BLANK = Pattern.compile("[\\s\\p{Z}\\p{Cc}]");

  private final DistanceMatrix matrix;
  private final List<String> labels;
  private final int places;
  private final double unit;

  /** Writes enough decimals for one difference in {@code sites} to show. */
  public PhylipWriter(DistanceMatrix matrix, long sites) {
    this.matrix = matrix;
    labels = labels(matrix.names());
    int digits = Long.toString(sites - 1).length();
    places = Math.max(FEWEST_PLACES, Math.min(MOST_PLACES, digits + 1));
    unit = StrictMath.pow(10, places);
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
    int cellsWidth = labels.size() * (places + 3);
    ByteBuffer text =
        ByteBuffer.allocate(names.stream().mapToInt(name -> name.length + cellsWidth + 1).sum());
    double[][] rows = matrix.squareRows(first, end);
    for (int row = 0; row < rows.length; row++) {
      text.put(names.get(row));
      spellCells(rows[row], text.array(), text.position());
      text.position(text.position() + cellsWidth).put((byte) '\n');
    }
    return text.array();
  }

  private void spellCells(double[] distances, byte[] text, int start) {
    for (int cell = 0, at = start; cell < distances.length; cell++, at += places + 3) {
      double shown = Double.isFinite(distances[cell]) ? distances[cell] : DistanceRow.SATURATED;
      long units = Math.round(shown * unit);
      for (int place = places; place > 0; place--) {
        long rest = units / 10;
        text[at + 2 + place] = (byte) ('0' + units - 10 * rest);
        units = rest;
      }
      text[at] = ' ';
      text[at + 1] = (byte) ('0' + units);
      text[at + 2] = '.';
    }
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
