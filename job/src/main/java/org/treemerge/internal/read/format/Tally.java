package org.treemerge.internal.read.format;

import java.util.Locale;
import java.util.regex.Pattern;

/** What parsers count on the way, for the user to hear of. */
public enum Tally {
  LEGACY_NAMES("Names that are not UTF-8 were read as Windows-1252 (Latin-1): %,d."),
  DOTS_AS_GAPS(
      "Dots were read as gaps: %,d. If they mean 'as in the first sequence', export the alignment"
          + " without that option."),
  REPEATED_SPECIES("MAF rows left out because their block already had a row of that species: %,d."),
  DNA_AS_PROTEIN(
      "Files that look like DNA were read as protein: %,d. Keep the files of one data type."),
  INVARIANT_RECORDS(""),
  REF_NOT_A_BASE("VCF records skipped because REF is not a single base: %,d."),
  NO_ALT_A_BASE("VCF records skipped because no ALT is a single base: %,d."),
  NO_GENOTYPES("VCF records skipped because FORMAT has no GT: %,d."),
  FILTERED_OUT("VCF records skipped because they failed a filter: %,d."),
  FAILED_FILTER(
      "VCF records that failed a filter were used all the same: %,d. --apply-filter leaves them"
          + " out."),
  HETEROZYGOUS_CALLS(
      "Heterozygous calls read as unknown: %,d. --heterozygous picks one of their alleles."),
  HALF_CALLS("Half calls read as unknown: %,d. '--half-calls called' uses their known allele."),
  MATCH_CELLS("");

  private final String warning;

  Tally(String warning) {
    this.warning = warning;
  }

  /** The warning for a count; empty if this tally is no cause for one. */
  public String warning(long count) {
    return String.format(Locale.ROOT, warning, count);
  }

  public boolean isSkippedRecord() {
    return this == REF_NOT_A_BASE
        || this == NO_ALT_A_BASE
        || this == NO_GENOTYPES
        || this == FILTERED_OUT;
  }

  /** The name in JSON, such as {@code refNotABase}. */
  public String key() {
    return Pattern.compile("_(.)")
        .matcher(name().toLowerCase(Locale.ROOT))
        .replaceAll(initial -> initial.group(1).toUpperCase(Locale.ROOT));
  }
}
