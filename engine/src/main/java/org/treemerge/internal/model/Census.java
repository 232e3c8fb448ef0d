package org.treemerge.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.treemerge.internal.count.Counter;

/** What each taxon has: how many sites, and in which of the states that trees are inferred from. */
public final class Census {
  /** The share of a taxon's sites that would have to change to give it the usual composition. */
  private static final double UNUSUAL_SHIFT = 0.03;

  private final int planes;
  private final long sites;
  private final long[][] composition;
  private final long[] known;
  private final double[] frequencies;

  public Census(Counter counter) {
    planes = counter.shape().dataType().treePlanes();
    sites = counter.shape().sites();
    long[][] counts = counter.composition();
    int states = 1 << planes;
    composition = new long[counts.length][states];
    known = new long[counts.length];
    frequencies = new double[states];
    Arrays.fill(frequencies, 1);
    for (int taxon = 0; taxon < counts.length; taxon++) {
      for (int code = 0; code < counts[taxon].length; code++) {
        composition[taxon][code % states] += counts[taxon][code];
        known[taxon] += counts[taxon][code];
        frequencies[code % states] += (double) counts[taxon][code];
      }
    }
    for (int code = 0; code < counter.shape().constantSites().size(); code++) {
      frequencies[code % states] +=
          (double) counter.shape().constantSites().get(code) * known.length;
    }
    double total = Arrays.stream(frequencies).sum();
    Arrays.setAll(frequencies, state -> frequencies[state] / total);
  }

  /** The model before any rate variance is fitted. */
  public Model model() {
    return new Model(
        planes, 1 - Arrays.stream(frequencies).map(f -> f * f).sum(), 0, Model.Blend.PLAIN);
  }

  public long known(int taxon) {
    return known[taxon];
  }

  /** The taxa whose composition is further from the median than matters, and than chance. */
  public int[] unusualInComposition() {
    int[] taxa = IntStream.range(0, known.length).filter(taxon -> known[taxon] > 0).toArray();
    double[] shifts = new double[known.length];
    for (int state = 0; state < frequencies.length && taxa.length > 0; state++) {
      int counted = state;
      double[] sorted =
          Arrays.stream(taxa).mapToDouble(taxon -> frequency(taxon, counted)).sorted().toArray();
      for (int taxon : taxa) {
        shifts[taxon] += Math.abs(frequency(taxon, state) - sorted[sorted.length / 2]) / 2;
      }
    }
    return Arrays.stream(taxa)
        .filter(taxon -> shifts[taxon] > UNUSUAL_SHIFT + 2 / Math.sqrt((double) known[taxon]))
        .toArray();
  }

  private double frequency(int taxon, int state) {
    return (double) composition[taxon][state] / Math.max(1, known[taxon]);
  }

  /** Per taxon, whether it has every site. */
  public boolean[] complete() {
    boolean[] complete = new boolean[known.length];
    for (int taxon = 0; taxon < known.length; taxon++) {
      complete[taxon] = known[taxon] == sites;
    }
    return complete;
  }

  /** The taxa with less than {@code share} of the sites that a well covered taxon has. */
  public int[] thinnerThan(double share) {
    long[] sorted = known.clone();
    Arrays.sort(sorted);
    double least = share * (double) sorted[sorted.length * 3 / 4];
    return IntStream.range(0, known.length)
        .filter(taxon -> known[taxon] == 0 || (double) known[taxon] < least)
        .toArray();
  }
}
