package org.treemerge.internal.read.layout;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.treemerge.internal.read.format.Fasta;
import org.treemerge.internal.read.format.Format;
import org.treemerge.internal.read.format.Report;
import org.treemerge.internal.read.format.Rows;
import org.treemerge.internal.read.format.Tally;
import org.treemerge.internal.read.source.InputFile;
import org.treemerge.internal.read.source.Limits;
import org.treemerge.internal.run.InputException;

/** Joins the reports of all splits on the driver: files end to end, and taxa by name. */
public final class Joiner {
  private final List<Locus> loci = new ArrayList<>();
  private final List<String> otherFiles = new ArrayList<>();
  private final Map<Tally, Long> tallies = new EnumMap<>(Tally.class);
  private final Map<String, Integer> taxonOfName = new LinkedHashMap<>();
  private final List<Placement.Part> parts = new ArrayList<>();
  private final List<Placement.Match> matches = new ArrayList<>();

  /** For each split that is part of a locus, its number. */
  private final List<Integer> usedSplits = new ArrayList<>();

  private long sites;
  private long rows;

  private Joiner() {}

  /** Joins the report of one whole file. */
  public static Joined join(InputFile file, Report report) {
    return join(List.of(Split.whole(file)), List.of(report));
  }

  /** Throws the first fault of the first file that has one. */
  public static Joined join(List<Split> splits, List<Report> reports) {
    Joiner joiner = new Joiner();
    boolean anyAlignment = reports.stream().anyMatch(report -> report.format() != null);
    for (int at = 0; at < splits.size(); at++) {
      joiner.add(splits.get(at), reports.get(at), at, anyAlignment);
    }
    String name = splits.get(0).file().name();
    joiner.place(splits.size());
    joiner.requireSites(joiner.loci.size() == 1 ? name : name + " and the other files");
    return joiner.result();
  }

  private void add(Split split, Report report, int number, boolean anyAlignment) {
    String name = split.file().name();
    Format format = report.format();
    if (format == null) {
      if (!anyAlignment || Format.isNamedAsAlignment(name)) {
        throw Objects.requireNonNull(report.fault()).in(name);
      }
      otherFiles.add(name);
      return;
    }
    if (split.start() == 0) {
      loci.add(new Locus(split.file(), format));
    }
    loci.get(loci.size() - 1).add(split, report);
    usedSplits.add(number);
    report.tallies().forEach((tally, count) -> tallies.merge(tally, count, Long::sum));
  }

  private void place(int splits) {
    // One rule for all files, or a taxon would have two names.
    boolean wholeHeaders = loci.stream().anyMatch(Joiner::firstWordsCollide);
    List<Placement.Part> used = new ArrayList<>();
    for (Locus locus : loci) {
      boolean shorten = locus.format() == Format.FASTA && !wholeHeaders;
      int[] taxa =
          locus.names().stream()
              .mapToInt(name -> taxonOf(shorten ? Fasta.firstWord(name) : name))
              .toArray();
      locus.parts().forEach(part -> used.add(part.within(taxa, sites)));
      if (tallies.containsKey(Tally.MATCH_CELLS)) {
        addMatches(locus, taxa);
      }
      sites += locus.sites();
      rows += taxa.length;
    }
    for (int split = 0, next = 0; split < splits; split++) {
      boolean isUsed = next < used.size() && usedSplits.get(next) == split;
      parts.add(isUsed ? used.get(next++) : new Placement.Part(new int[0], new long[0]));
    }
  }

  private static boolean firstWordsCollide(Locus locus) {
    return locus.format() == Format.FASTA
        && locus.names().stream().map(Fasta::firstWord).distinct().count() < locus.names().size();
  }

  private int taxonOf(String name) {
    taxonOfName.putIfAbsent(name, taxonOfName.size());
    if (taxonOfName.size() > Limits.TAXA) {
      throw new InputException("Over all files, " + Rows.tooManyTaxa());
    }
    return taxonOfName.getOrDefault(name, -1);
  }

  private void addMatches(Locus locus, int[] taxa) {
    List<Report.Reference> references = locus.references();
    for (int at = 0; at < references.size(); at++) {
      long end = at + 1 < references.size() ? references.get(at + 1).firstSite() : locus.sites();
      Report.Reference reference = references.get(at);
      matches.add(
          new Placement.Match(sites + reference.firstSite(), sites + end, taxa[reference.row()]));
    }
  }

  private void requireSites(String input) {
    if (sites == tallies.getOrDefault(Tally.INVARIANT_RECORDS, 0L)) {
      throw new InputException(
          input
              + ": no record is a usable site, which needs a single base as REF and as an ALT."
              + (sites > 0 ? " Records without an ALT: " + sites + "." : "")
              + tallies.entrySet().stream()
                  .filter(tally -> tally.getKey().isSkippedRecord())
                  .map(tally -> " " + tally.getKey().warning(tally.getValue()))
                  .collect(joining())
              + " Give a VCF with SNPs.");
    }
  }

  private Joined result() {
    List<String> warnings = new ArrayList<>();
    tallies.forEach((tally, count) -> warnings.add(tally.warning(count)));
    warnings.removeIf(String::isEmpty);
    if (!otherFiles.isEmpty()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Files left out because they are not alignments: %,d, such as %s.",
              otherFiles.size(),
              otherFiles.get(0)));
    }
    if (loci.size() > 1 && rows == taxonOfName.size()) {
      warnings.add(
          "No taxon is in more than one file. Files are joined by name, so a taxon must have the"
              + " same name in each.");
    }
    if (loci.size() > 1) {
      lookalikes().ifPresent(warnings::add);
    }
    return new Joined(
        new ArrayList<>(taxonOfName.keySet()),
        sites,
        loci.stream().map(locus -> locus.format().label()).distinct().collect(joining("+")),
        loci.size(),
        new Placement(parts, matches),
        tallies,
        warnings);
  }

  /** Two names that one program's spelling of a space, capital or accent may have made of one. */
  private Optional<String> lookalikes() {
    Map<String, String> bySpelling = new HashMap<>();
    for (String name : taxonOfName.keySet()) {
      String other =
          bySpelling.put(
              Normalizer.normalize(name, Normalizer.Form.NFC)
                  .replace(' ', '_')
                  .toLowerCase(Locale.ROOT),
              name);
      if (other != null) {
        return Optional.of(
            "'%s' and '%s' are read as two taxa. If they are one, spell it alike in every file."
                .formatted(other, name));
      }
    }
    return Optional.empty();
  }
}
