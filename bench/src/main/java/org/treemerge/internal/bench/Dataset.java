package org.treemerge.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.compare.Comparison;
import org.treemerge.internal.count.InMemoryCounter;
import org.treemerge.internal.tree.Newick;
import org.treemerge.internal.tree.Tree;

/** An alignment in plain FASTA, and its true or accepted tree. */
record Dataset(String name, Path fasta, Path reference) {
  /** How many edges of a result are true, how many false, and how many true ones there are. */
  record Edges(int right, int wrong, int all) {
    static final Edges NONE = new Edges(0, 0, 0);

    Edges plus(Edges other) {
      return new Edges(right + other.right, wrong + other.wrong, all + other.all);
    }
  }

  /** An accepted tree may be partly unresolved, so only an edge that contradicts it is false. */
  Edges score(List<Tree> result) throws IOException {
    Tree truth = Comparison.collapse(Newick.read(Files.readString(reference), name), 0);
    Comparison found = Comparison.of(truth, result);
    return new Edges(
        found.shared(),
        isSimulated() ? found.extra() : found.conflicting(),
        found.referenceEdges());
  }

  Edges score(String newick) throws IOException {
    return score(Newick.readForest(newick, name));
  }

  /** Only for a simulated alignment, which has each sequence on one line. */
  InMemoryCounter inMemory() throws IOException {
    List<String> names = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    for (String line : Files.readAllLines(fasta)) {
      if (line.startsWith(">")) {
        names.add(line.substring(1));
      } else {
        rows.add(line);
      }
    }
    DataType type = name.startsWith("cfn") ? DataType.BINARY : DataType.DNA;
    return InMemoryCounter.of(
        new Shape(names, rows.get(0).length(), type),
        (taxon, site) -> type.letters().indexOf(rows.get(taxon).charAt((int) site)));
  }

  private boolean isSimulated() {
    return name.contains(",");
  }
}
