package org.treemerge.internal.read.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.treemerge.internal.read.cells.Alphabet;
import org.treemerge.internal.read.format.ParseSettings.HalfCalls;
import org.treemerge.internal.read.format.ParseSettings.Heterozygous;
import org.treemerge.internal.read.source.Fault;
import org.treemerge.internal.read.source.Limits;
import org.treemerge.internal.read.source.Text;

/** Turns the records of a VCF into columns. It holds no field of any length: REF can be huge. */
final class VcfRecords {
  /** Records are gathered so that rows are handed on in runs, not cell by cell. */
  private static final int GATHERED_SITES = 64;

  private static final int MOST_PLOIDY = 1_024;
  private static final byte NOT_A_BASE = Alphabet.GAP;

  private final Text text;
  private final Rows rows;
  private final ParseSettings settings;
  private final int samples;
  private final byte[] gathered;
  private final int[] called = new int[MOST_PLOIDY];
  private int gatheredSites;
  private byte[] alleles = new byte[8];
  private int alleleCount;
  private boolean hasAltBase;
  private long placeHash;

  VcfRecords(Text text, Rows rows, ParseSettings settings) {
    this.text = text;
    this.rows = rows;
    this.settings = settings;
    samples = rows.size();
    gathered = new byte[samples * GATHERED_SITES];
  }

  /** Reads one record, and stays before the line's end. */
  void read() {
    if (text.peek() == '#') {
      throw text.lineFault(
          "a header line lies among the records. If several files were joined, give them"
              + " separately instead.");
    }
    placeHash = 0;
    hashField("CHROM");
    hashField("POS");
    skipField("ID");
    readAlleles();
    skipField("QUAL");
    boolean passed = text.startsWith("PASS\t") || text.startsWith(".\t");
    skipField("FILTER");
    skipField("INFO");
    int genotypeKey = genotypeKey();
    if (alleles[0] == NOT_A_BASE) {
      skipRecord(Tally.REF_NOT_A_BASE);
    } else if (alleleCount > 1 && !hasAltBase) {
      skipRecord(Tally.NO_ALT_A_BASE);
    } else if (genotypeKey < 0) {
      skipRecord(Tally.NO_GENOTYPES);
    } else if (!passed && settings.applyFilter()) {
      skipRecord(Tally.FILTERED_OUT);
    } else {
      readCalls(genotypeKey);
      rows.count(Tally.FAILED_FILTER, passed ? 0 : 1);
      rows.count(Tally.INVARIANT_RECORDS, alleleCount == 1 ? 1 : 0);
    }
  }

  private void readAlleles() {
    alleleCount = 0;
    hasAltBase = false;
    readAllele();
    skipField("REF");
    alleles[1] = NOT_A_BASE; // The specification's own examples call allele 1 where ALT is a dot.
    if (!text.startsWith(".\t")) {
      do {
        hasAltBase |= readAllele() != NOT_A_BASE;
      } while (text.take(','));
    }
    skipField("ALT");
  }

  private byte readAllele() {
    int first = text.peek();
    long start = text.offset();
    skipTo(',');
    boolean isBase = text.offset() == start + 1 && "ACGTacgt".indexOf(first) >= 0;
    if (isBase && !rows.alphabet().isCell(first)) {
      throw text.lineFault("a VCF holds DNA. Leave out --data-type, or make it dna or ry.");
    }
    if (alleleCount == alleles.length) {
      text.requireShort(alleleCount);
      alleles = Arrays.copyOf(alleles, 2 * alleleCount);
    }
    alleles[alleleCount] = isBase ? (byte) first : NOT_A_BASE;
    return alleles[alleleCount++];
  }

  /** The place of GT among the keys of FORMAT, or -1. */
  private int genotypeKey() {
    if (text.startsWith("GT:") || text.startsWith("GT\t")) {
      skipTo('\t');
      return 0;
    }
    String keys = new String(text.until(next -> next == '\t'), ISO_8859_1);
    return Arrays.asList(keys.split(":", -1)).indexOf("GT");
  }

  private void skipRecord(Tally reason) {
    rows.count(reason);
    for (int sample = 0; sample < samples; sample++) {
      startSample(sample);
      skipTo('\t');
    }
    endSamples();
  }

  private void readCalls(int genotypeKey) {
    for (int sample = 0; sample < samples; sample++) {
      sample = genotypeKey == 0 ? readPlainCalls(sample) : sample;
      if (sample == samples) {
        break;
      }
      startSample(sample);
      boolean hasCall = true;
      for (int key = 0; key < genotypeKey; key++) {
        skipTo(':');
        hasCall = text.take(':');
      }
      gathered[sample * GATHERED_SITES + gatheredSites] = hasCall ? readCall(sample) : Alphabet.GAP;
      skipTo('\t');
    }
    endSamples();
    if (++gatheredSites == GATHERED_SITES) {
      flush();
    }
  }

  /**
   * Reads calls like 0, 1/1, 0|1 and ./. straight from the buffer, since they are most of a file.
   * Returns the first sample that needs more care.
   */
  private int readPlainCalls(int firstSample) {
    byte[] bytes = text.buffer();
    int limit = text.limit();
    int at = text.position();
    boolean picksAllele = settings.heterozygous() != Heterozygous.UNKNOWN;
    int heterozygous = 0;
    int sample = firstSample;
    for (; sample < samples && at + 4 < limit && bytes[at] == '\t'; sample++) {
      boolean diploid = bytes[at + 2] == '/' || bytes[at + 2] == '|';
      int first = bytes[at + 1] - '0';
      int second = diploid ? bytes[at + 3] - '0' : first;
      int end = at + (diploid ? 4 : 2);
      if (bytes[end] == ':') {
        while (end < limit && (bytes[end] > '\r' || bytes[end] < 0)) {
          end++;
        }
      }
      boolean uncalled = first == '.' - '0' && second == first;
      boolean plain = (first | second) >= 0 && Math.max(first, second) < Math.min(alleleCount, 10);
      if (end == limit
          || (bytes[end] != '\t' && bytes[end] != '\n')
          || !(plain || uncalled)
          || (picksAllele && first != second)) {
        break;
      }
      heterozygous += first == second ? 0 : 1;
      gathered[sample * GATHERED_SITES + gatheredSites] =
          plain && first == second ? alleles[first] : Alphabet.GAP;
      at = end;
    }
    rows.count(Tally.HETEROZYGOUS_CALLS, heterozygous);
    text.skip(at - text.position());
    return sample;
  }

  void flush() {
    for (int sample = 0; sample < samples; sample++) {
      int from = sample * GATHERED_SITES;
      rows.append(sample, gathered, from, from + gatheredSites);
    }
    rows.addBlock(gatheredSites);
    gatheredSites = 0;
  }

  private byte readCall(int sample) {
    int known = 0;
    boolean partial = false;
    boolean mixed = false;
    takeSeparator(); // From VCF 4.4 on, the first allele may state its phase too.
    do {
      if (text.take('.')) {
        partial = true;
      } else if (known == MOST_PLOIDY) {
        throw text.fault("a call has more alleles than the limit of %,d.", MOST_PLOIDY);
      } else {
        called[known] = readAlleleNumber();
        mixed |= called[known] != called[0];
        known++;
      }
    } while (takeSeparator());
    int next = text.peek();
    if (next != '\t' && next != ':' && next != ' ' && !Text.endsLine(next)) {
      throw badCall();
    }
    if (known == 0) {
      return Alphabet.GAP;
    }
    if (partial && settings.halfCalls() == HalfCalls.UNKNOWN) {
      rows.count(Tally.HALF_CALLS);
      return Alphabet.GAP;
    }
    if (mixed && settings.heterozygous() == Heterozygous.UNKNOWN) {
      rows.count(Tally.HETEROZYGOUS_CALLS);
      return Alphabet.GAP;
    }
    boolean draw = mixed && settings.heterozygous() == Heterozygous.RANDOM;
    return alleles[called[draw ? draw(sample, known) : 0]];
  }

  private int draw(int sample, int choices) {
    long mixed = (placeHash * Limits.TAXA + sample) * 0x9e3779b97f4a7c15L;
    mixed = (mixed ^ mixed >>> 32) * 0x9e3779b97f4a7c15L;
    return (int) ((mixed >>> 32) * choices >>> 32);
  }

  private boolean takeSeparator() {
    return text.take('/') || text.take('|');
  }

  private int readAlleleNumber() {
    int digit = text.peek() - '0';
    if (digit < 0 || digit > 9) {
      throw badCall();
    }
    int number = 0;
    for (; digit >= 0 && digit <= 9; digit = text.peek() - '0') {
      number = 10 * number + digit;
      if (number >= Math.max(2, alleleCount)) {
        throw text.fault(
            "a call names allele %d, but the record's alleles end at %d. Correct the record.",
            number, alleleCount - 1);
      }
      text.skip(1);
    }
    return number;
  }

  private Fault badCall() {
    return text.fault(
        "found %s in a genotype, which should look like 0/1, 1|1, 0 or ./. Is the file cut short?",
        text.describeNext());
  }

  private void startSample(int sample) {
    if (!text.take('\t')) {
      throw text.lineFault(
          "the record has %d samples, but the header names %d. Is the file cut short?",
          sample, samples);
    }
  }

  private void endSamples() {
    text.skipBlanks();
    if (!text.atLineEnd()) {
      throw text.fault(
          "the record has more samples than the %d that the header names. Correct the header.",
          samples);
    }
  }

  private void hashField(String field) {
    for (int next = text.peek(); next != '\t' && !Text.endsLine(next); next = text.peek()) {
      placeHash = placeHash * 1_000_003 + next;
      text.skip(1);
    }
    skipField(field);
  }

  private void skipField(String field) {
    skipTo('\t');
    if (!text.take('\t')) {
      throw text.lineFault(
          "the record ends after %s. The file is cut short, or has spaces where tabs belong.",
          field);
    }
  }

  /** Passes all before the given byte, a tab or the line's end. */
  private void skipTo(int stop) {
    for (int next = text.peek();
        next != stop && next != '\t' && !Text.endsLine(next);
        next = text.peek()) {
      text.skip(1);
    }
  }
}
