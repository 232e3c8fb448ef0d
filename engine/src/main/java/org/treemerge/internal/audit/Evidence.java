package org.treemerge.internal.audit;

/**
 * What the witnesses say about one pairing of four clades.
 *
 * @param score of the witness that speaks best for it
 * @param witnessesDisagree whether a witness is clearly against it
 */
record Evidence(
    Score score,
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

  double p() {
    return score.p();
  }

  /** With a z that no longer counts for anything. */
  Evidence overruled() {
    return new Evidence(
        new Score(score.z(), 1),
        witness,
        true,
        regionsDisagree,
        testable,
        sites,
        concordance,
        spread);
  }

  /** With the nearest leaves heard too. */
  Evidence withLeaves(Score leaves, boolean disagree) {
    return new Evidence(
        leaves.beats(score) ? leaves : score,
        leaves.beats(score) ? Witness.LEAVES : witness,
        disagree,
        regionsDisagree,
        testable,
        sites,
        concordance,
        spread);
  }
}
