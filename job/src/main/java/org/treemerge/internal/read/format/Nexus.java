package org.treemerge.internal.read.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.read.source.Fault;
import org.treemerge.internal.read.source.Limits;
import org.treemerge.internal.read.source.Text;

/** NEXUS: the matrices of its DATA and CHARACTERS blocks, joined by taxon like loci. */
public record Nexus() implements Parser {
  @Override
  public void parse(Text text, Rows rows) {
    new Blocks(text, rows).read();
  }

  private static final class Blocks {
    private final Text text;
    private final Rows rows;
    private final NexusTokens tokens;
    private final Map<String, Integer> rowOfName = new HashMap<>();
    private List<byte[]> taxonLabels = List.of();
    private int declaredTaxa;
    private boolean sawTrees;

    Blocks(Text text, Rows rows) {
      this.text = text;
      this.rows = rows;
      tokens = new NexusTokens(text);
    }

    void read() {
      while (tokens.skip()) {
        if (text.take(';')) {
          continue;
        }
        String word = tokens.keyword();
        if (word.equals("BEGIN")) {
          readBlock(tokens.keyword());
        }
      }
      if (rows.size() == 0) {
        throw new Fault(
            sawTrees
                ? "this NEXUS file holds a tree, not an alignment. Give one with a DATA or"
                    + " CHARACTERS block."
                : "this NEXUS file has no MATRIX in a DATA or CHARACTERS block. Give one that has.");
      }
    }

    private void readBlock(String block) {
      tokens.skipCommand();
      sawTrees |= block.equals("TREES");
      boolean hasMatrix = block.equals("DATA") || block.equals("CHARACTERS");
      boolean hasTaxa = hasMatrix || block.equals("TAXA");
      NexusFormat format = new NexusFormat();
      long sites = 0;
      // A matrix is whole once its semicolon is read, so a last END may be missing.
      while (tokens.skip()) {
        String command = tokens.keyword();
        if (command.equals("END") || command.equals("ENDBLOCK")) {
          return;
        } else if (hasTaxa && command.equals("DIMENSIONS")) {
          sites = readDimensions();
        } else if (hasTaxa && command.equals("TAXLABELS")) {
          readTaxonLabels();
        } else if (hasMatrix && command.equals("FORMAT")) {
          format.read(tokens, text);
        } else if (hasMatrix && command.equals("MATRIX")) {
          readMatrix(format, sites);
        } else if (hasMatrix && command.equals("ELIMINATE")) {
          throw text.lineFault(
              "ELIMINATE cannot be applied. Remove the command, or export the matrix without"
                  + " those characters.");
        } else {
          tokens.skipCommand();
        }
      }
    }

    /** Notes NTAX and returns NCHAR. */
    private long readDimensions() {
      long sites = 0;
      while (!tokens.endsCommand()) {
        String key = tokens.keyword();
        String value = tokens.take('=') ? tokens.value() : "";
        if (key.equals("NTAX")) {
          declaredTaxa = Declared.taxa(value, text);
        } else if (key.equals("NCHAR")) {
          sites = Declared.sites(value, text);
        }
      }
      return sites;
    }

    private void readTaxonLabels() {
      taxonLabels = new ArrayList<>();
      while (!tokens.endsCommand()) {
        if (taxonLabels.size() == Limits.TAXA) {
          throw text.lineFault("%s", Rows.tooManyTaxa());
        }
        taxonLabels.add(tokens.name());
      }
      if (declaredTaxa != 0 && taxonLabels.size() != declaredTaxa) {
        throw text.lineFault(
            "TAXLABELS lists %d taxa, but NTAX declares %d. Correct one, and quote names that hold"
                + " spaces.",
            taxonLabels.size(), declaredTaxa);
      }
    }

    private void readMatrix(NexusFormat format, long sites) {
      if (sites == 0) {
        throw text.lineFault("MATRIX comes before any NCHAR. Add 'DIMENSIONS NCHAR=...;'.");
      }
      DataType type = format.type();
      if (type != null) {
        rows.declare(type);
        if (rows.declaredType().orElseThrow() != type) {
          throw text.lineFault(
              "this matrix is %s, but an earlier one is %s. Keep the matrices of one type.",
              type.label(), rows.declaredType().orElseThrow().label());
        }
      }
      var size = new NexusMatrix.Size(declaredTaxa, sites);
      new NexusMatrix(text, rows, format, size, rowOfName).read(taxonLabels);
    }
  }
}
