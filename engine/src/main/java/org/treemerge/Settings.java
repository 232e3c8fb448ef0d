package org.treemerge;

import java.util.List;

/** The options of a run. Immutable: each {@code with} method gives a changed copy. */
public final class Settings {
  private final double errorRate;
  private final long seed;
  private final List<String> outgroup;

  private Settings(double errorRate, long seed, List<String> outgroup) {
    this.errorRate = errorRate;
    this.seed = seed;
    this.outgroup = outgroup;
  }

  /** As on the command line: an error rate of 0.05, seed 1, and no outgroup. */
  public static Settings defaults() {
    return new Settings(0.05, 1, List.of());
  }

  /**
   * Sets the chance allowed that any reliable edge is false.
   *
   * @throws IllegalArgumentException unless it lies between 0 and 1
   */
  public Settings withErrorRate(double errorRate) {
    if (!(errorRate > 0 && errorRate < 1)) {
      throw new IllegalArgumentException(
          "The error rate must lie between 0 and 1, but " + errorRate + " was given.");
    }
    return new Settings(errorRate, seed, outgroup);
  }

  /** Sets the seed, which decides only how tied votes fall. */
  public Settings withSeed(long seed) {
    return new Settings(errorRate, seed, outgroup);
  }

  /** Roots the trees on these taxa. */
  public Settings withOutgroup(List<String> taxa) {
    return new Settings(errorRate, seed, List.copyOf(taxa));
  }

  public double errorRate() {
    return errorRate;
  }

  public long seed() {
    return seed;
  }

  public List<String> outgroup() {
    return outgroup;
  }
}
