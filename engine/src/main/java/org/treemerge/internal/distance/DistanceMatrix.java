package org.treemerge.internal.distance;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The distances between all taxa, held as a lower triangle, and which of them are undefined. */
public final class DistanceMatrix {
  private final List<String> names;
  private final double[][] rows;
  private final Undefined unshared = new Undefined();
  private final Undefined saturated = new Undefined();

  private final class Undefined {
    private long pairs;
    private String example = "";

    void add(int taxon, int other) {
      if (pairs++ == 0) {
        example = "'" + names.get(other) + "' and '" + names.get(taxon) + "'";
      }
    }

    void warn(List<String> warnings, String ofOne, String ofMany, String advice) {
      if (pairs > 0) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%,d %s (%s%s), marked with the distance %s. %s",
                pairs,
                pairs == 1 ? "pair " + ofOne : "pairs " + ofMany,
                pairs == 1 ? "" : "such as ",
                example,
                DistanceRow.SATURATED,
                advice));
      }
    }
  }

  public DistanceMatrix(List<String> names) {
    this.names = names;
    rows = new double[names.size()][0];
  }

  public void add(DistanceRow row) {
    double[] distances = row.distances();
    rows[row.taxon()] = distances;
    for (int other = 0; other < distances.length; other++) {
      if (!Double.isFinite(distances[other])) {
        (Double.isNaN(distances[other]) ? unshared : saturated).add(row.taxon(), other);
      }
    }
  }

  public List<String> names() {
    return names;
  }

  /** Rows {@code first} up to {@code end} of the square, read along the triangle's own rows. */
  public double[][] squareRows(int first, int end) {
    double[][] square = new double[end - first][rows.length];
    for (int taxon = first; taxon < end; taxon++) {
      System.arraycopy(rows[taxon], 0, square[taxon - first], 0, taxon);
    }
    for (int later = first + 1; later < rows.length; later++) {
      for (int taxon = first; taxon < Math.min(end, later); taxon++) {
        square[taxon - first][later] = rows[later][taxon];
      }
    }
    return square;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    unshared.warn(
        warnings,
        "shares no site",
        "share no site",
        "Leave out the emptiest taxa before building a tree from this table.");
    saturated.warn(
        warnings,
        "is saturated",
        "are saturated",
        "The model cannot tell such sequences from unrelated ones; --model p has no such limit.");
    return warnings;
  }
}
