package org.treemerge.internal.result;

/**
 * The audit's evidence on one inner edge of the complete tree. A number that could not be had is
 * NaN.
 *
 * @param length in substitutions per site
 * @param sitesCompared the sites known in all four clades around the edge
 * @param concordance of the sites that favour one of the three pairings, the share for this one
 * @param confidence 1 minus the adjusted p-value of the split on all taxa
 * @param z of the witness that speaks best for the edge
 * @param witness that witness, in words
 * @param sitesToSettle for an edge that is too short, about how many sites would settle it; 0 if
 *     the data give no reason to think that any number would
 * @param blockSupport per block of sites, in order, the edge's length as that block alone has it
 *     against the best rival pairing (negative if it favours the rival); NaN for an empty block
 */
public record EdgeReport(
    double length,
    double standardError,
    long sitesCompared,
    double concordance,
    double confidence,
    double z,
    String witness,
    Verdict verdict,
    long sitesToSettle,
    float[] blockSupport) {

  EdgeReport scaled(double factor) {
    float[] support = new float[blockSupport.length];
    for (int block = 0; block < support.length; block++) {
      support[block] = (float) (blockSupport[block] * factor);
    }
    return new EdgeReport(
        length * factor,
        standardError * factor,
        sitesCompared,
        concordance,
        confidence,
        z,
        witness,
        verdict,
        sitesToSettle,
        support);
  }

  /** The same evidence, with a verdict that more sites need not change. */
  public EdgeReport withVerdict(Verdict other) {
    return new EdgeReport(
        length,
        standardError,
        sitesCompared,
        concordance,
        confidence,
        z,
        witness,
        other,
        0,
        blockSupport);
  }
}
