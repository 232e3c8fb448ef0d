package org.treemerge.internal.audit;

/**
 * What the witnesses say about one pairing of four clades.
 *
 * @param z of the witness that speaks best for it
 * @param witnessesDisagree whether one witness is for it and another clearly against
 */
record Evidence(
    double z,
    Witness witness,
    boolean witnessesDisagree,
    boolean regionsDisagree,
    boolean testable,
    long sites,
    double concordance,
    QuartetTest.Spread spread) {

  /** The kinds of evidence; they share the error rate. */
  enum Witness {
    LEARNED("learned sequences"),
    LEAVES("nearest leaves"),
    FEW_CHANGES("rare changes");

    private final String words;

    Witness(String words) {
      this.words = words;
    }

    String words() {
      return words;
    }
  }

  /** With the nearest leaves heard too. */
  Evidence withLeaves(double leavesZ, boolean disagree) {
    return new Evidence(
        Math.max(z, leavesZ),
        leavesZ > z ? Witness.LEAVES : witness,
        disagree,
        regionsDisagree,
        testable,
        sites,
        concordance,
        spread);
  }
}
