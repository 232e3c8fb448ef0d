package org.treemerge.internal.read.format;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The user's say in how text becomes cells. What is null is detected.
 *
 * @param applyFilter whether VCF records that failed a filter are left out
 */
public record ParseSettings(
    @Nullable Format format,
    @Nullable PhylipLayout phylipLayout,
    Heterozygous heterozygous,
    HalfCalls halfCalls,
    boolean applyFilter)
    implements Serializable {
  public static final ParseSettings DEFAULT =
      new ParseSettings(null, null, Heterozygous.UNKNOWN, HalfCalls.UNKNOWN, false);

  /** The order of the lines of a PHYLIP file. */
  public enum PhylipLayout {
    SEQUENTIAL,
    INTERLEAVED
  }

  /** What a VCF call of different alleles becomes. */
  public enum Heterozygous {
    UNKNOWN,
    FIRST,
    /** Drawn by a hash of the position and the sample, so the same in every run. */
    RANDOM
  }

  /** What a VCF call such as {@code ./1} becomes. */
  public enum HalfCalls {
    UNKNOWN,
    CALLED
  }
}
