package org.treemerge.internal.read.format;

import java.util.Locale;

/** The text formats of alignments. */
public enum Format {
  FASTA,
  PHYLIP,
  NEXUS,
  CLUSTAL,
  STOCKHOLM,
  MAF,
  VCF;

  /** The name on the command line and in result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a taxon that is absent from some sites is unknown there, and not a mistake. */
  public boolean hasBlocks() {
    return this == NEXUS || this == MAF || this == VCF;
  }

  /** Whether a file of this name is meant as an alignment, whatever it holds. */
  public static boolean isNamedAsAlignment(String name) {
    return name.matches(
        "(?i).*\\.(fa|fas|fasta|fna|faa|afa|mfa|fst|aln|phy|phylip|nex|nexus|nxs|sto|sth|stk|maf"
            + "|vcf|gz|bgz|zst|bz2|xz)");
  }
}
