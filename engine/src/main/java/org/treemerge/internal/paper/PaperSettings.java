package org.treemerge.internal.paper;

import org.jspecify.annotations.Nullable;

/**
 * What the user may set for the paper's method; null leaves a value to the data.
 *
 * @param errorRate the paper's xi
 * @param depth d, of the recursive majority
 * @param maxDistance M, up to which distances are trusted
 */
public record PaperSettings(
    double errorRate,
    @Nullable Double epsilon,
    @Nullable Integer depth,
    @Nullable Double maxDistance,
    Morphism morphism) {

  public PaperSettings {
    require(errorRate > 0 && errorRate < 1, "The error rate must lie between 0 and 1", errorRate);
    // From here on C1 and C2 together leave no length that an edge may have.
    require(
        epsilon == null || (epsilon > 0 && 8 * epsilon < 2 * Parameters.PHASE_TRANSITION),
        "Epsilon must lie between 0 and 0.0433, or no edge could pass both C1 and C2",
        epsilon);
    require(
        depth == null || (depth >= 1 && depth <= MajorityNoise.MAX_DEPTH),
        "The depth must be from 1 to " + MajorityNoise.MAX_DEPTH,
        depth);
    require(
        maxDistance == null || (maxDistance > 0 && Double.isFinite(maxDistance)),
        "M must be a positive number",
        maxDistance);
  }

  /** Everything from the data, and DNA as purines and pyrimidines. */
  public static PaperSettings of(double errorRate) {
    return new PaperSettings(errorRate, null, null, null, Morphism.RY);
  }

  private static void require(boolean holds, String rule, @Nullable Number given) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but " + given + " was given.");
    }
  }
}
