package org.treemerge.internal.read.scan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treemerge.internal.read.format.Tally;
import org.treemerge.internal.read.layout.Joined;

/**
 * Where an alignment came from, and what the user should hear of its reading.
 *
 * @param format the files' format, or several with a plus between them
 * @param sourceFormat the same, but for a packed alignment that of the files it was made from
 * @param invariantSites the columns that are VCF records without an ALT
 * @param skippedRecords the VCF records that are no columns, by reason
 */
public record Origin(
    String format,
    String sourceFormat,
    int files,
    long invariantSites,
    Map<String, Long> skippedRecords,
    List<String> warnings) {
  static Origin of(Joined joined) {
    Map<String, Long> skipped = new LinkedHashMap<>();
    for (Map.Entry<Tally, Long> tally : joined.tallies().entrySet()) {
      if (tally.getKey().isSkippedRecord()) {
        skipped.put(tally.getKey().key(), tally.getValue());
      }
    }
    long invariant = joined.tallies().getOrDefault(Tally.INVARIANT_RECORDS, 0L);
    return new Origin(
        joined.format(), joined.format(), joined.files(), invariant, skipped, joined.warnings());
  }
}
