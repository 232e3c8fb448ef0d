package org.treemerge.internal.read.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.treemerge.internal.read.format.Fasta;
import org.treemerge.internal.read.format.Format;
import org.treemerge.internal.read.format.PhylipHeader;
import org.treemerge.internal.read.format.PhylipSplit;
import org.treemerge.internal.read.format.Report;
import org.treemerge.internal.read.format.Rows;
import org.treemerge.internal.read.source.Fault;
import org.treemerge.internal.read.source.InputFile;
import org.treemerge.internal.read.source.Limits;
import org.treemerge.internal.run.InputException;

/**
 * One file, put together from the reports of its splits. It meets faults in the order of the file,
 * so the one that it throws does not depend on where the splits fell.
 */
final class Locus {
  private static final class Sequence {
    final String name;
    final long line;
    long sites;

    Sequence(String name, long line) {
      this.name = name;
      this.line = line;
    }
  }

  private final InputFile file;
  private final Format format;
  private final List<Sequence> sequences = new ArrayList<>();
  private final Map<String, Integer> rowOfName = new HashMap<>();
  private final List<Placement.Part> parts = new ArrayList<>();
  private final List<Report.Reference> references = new ArrayList<>();
  private long blockSites;
  private long lines;
  private long columns;

  Locus(InputFile file, Format format) {
    this.file = file;
    this.format = format;
  }

  /** Takes the next split. */
  void add(Split split, Report report) {
    Report.RowTable table = report.rows();
    int[] rows = new int[table.names().length];
    long[] firstSites = new long[rows.length];
    for (int at = 0; at < rows.length; at++) {
      rows[at] = rowOf(table, at);
      if (rows[at] >= 0) {
        Sequence sequence = sequences.get(rows[at]);
        firstSites[at] = format.hasBlocks() ? blockSites : sequence.sites;
        sequence.sites += table.sites()[at];
      }
    }
    if (report.fault() != null) {
      throw report.fault().after(lines, columns).in(file.name());
    }
    parts.add(new Placement.Part(rows, firstSites));
    report.references().stream()
        .map(reference -> new Report.Reference(reference.firstSite(), rows[reference.row()]))
        .forEach(references::add);
    blockSites += report.blockSites();
    columns = report.lastColumns() + (report.lines() == 0 ? columns : 0);
    lines += report.lines();
    if (split.endsFile()) {
      finish(split);
    }
  }

  private int rowOf(Report.RowTable table, int at) {
    String name = table.names()[at];
    long line = lines + table.lines()[at];
    if (name.isEmpty()) {
      int row = table.places()[at] == Report.LAST_ROW ? sequences.size() - 1 : table.places()[at];
      if (row >= sequences.size() || (row < 0 && table.sites()[at] > 0)) {
        throw fault(line, "found cells before any name. Give every sequence a name.");
      }
      return row;
    }
    if (format == Format.FASTA && !sequences.isEmpty()) {
      requireAligned(sequences.size() - 1, "");
    }
    Integer earlier = rowOfName.putIfAbsent(name, sequences.size());
    if (earlier == null) {
      if (sequences.size() == Limits.TAXA) {
        throw fault(0, Rows.tooManyTaxa());
      }
      sequences.add(new Sequence(name, line));
      return sequences.size() - 1;
    }
    if (!format.hasBlocks()) {
      throw fault(
          line,
          "duplicate name '"
              + name
              + "', first seen on line "
              + sequences.get(earlier).line
              + ". Give each sequence a name of its own.");
    }
    return earlier;
  }

  private void finish(Split split) {
    if (sequences.isEmpty()) {
      throw fault(0, "the file holds no sequences. It is empty or cut short: write it again.");
    }
    for (int row = 1; row < sequences.size() && !format.hasBlocks(); row++) {
      requireAligned(row, ", or check that the file is not cut short");
    }
    if (sites() == 0 && format != Format.VCF) {
      throw fault(0, "the sequences are empty: there are names, but no sites. Write it again.");
    }
    if (split.parser() instanceof PhylipSplit guess
        && !guess.header().equals(new PhylipHeader(sequences.size(), sites()))) {
      throw fault(1, "the header disagrees with the sequences.");
    }
  }

  private void requireAligned(int row, String otherwise) {
    Sequence first = sequences.get(0);
    Sequence other = sequences.get(row);
    if (other.sites != first.sites) {
      throw fault(
          other.line,
          "'"
              + shown(other)
              + "' has "
              + other.sites
              + " sites, but the first sequence, '"
              + shown(first)
              + "', has "
              + first.sites
              + ". Align the sequences first"
              + (other.sites < first.sites ? otherwise : "")
              + ".");
    }
  }

  private static String shown(Sequence sequence) {
    return sequence.name.length() > 80 ? Fasta.firstWord(sequence.name) : sequence.name;
  }

  private InputException fault(long line, String message) {
    return new Fault(line, 0, message).in(file.name());
  }

  Format format() {
    return format;
  }

  long sites() {
    return format.hasBlocks() ? blockSites : sequences.get(0).sites;
  }

  /** The rows' names; for FASTA, their whole headers. */
  List<String> names() {
    return sequences.stream().map(sequence -> sequence.name).toList();
  }

  /** Where the rows of each split lie in this file. */
  List<Placement.Part> parts() {
    return parts;
  }

  List<Report.Reference> references() {
    return references.isEmpty() ? List.of(new Report.Reference(0, 0)) : references;
  }
}
