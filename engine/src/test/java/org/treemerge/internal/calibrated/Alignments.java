package org.treemerge.internal.calibrated;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Shape;
import org.treemerge.internal.count.Counter;
import org.treemerge.internal.count.InMemoryCounter;
import org.treemerge.internal.result.Inference;
import org.treemerge.internal.run.Progress;
import org.treemerge.internal.simulate.Simulation;
import org.treemerge.internal.simulate.SubstitutionModel;
import org.treemerge.internal.tree.Newick;
import org.treemerge.internal.tree.Tree;

/** An alignment as letters, which a test may damage before it is analysed. */
public record Alignments(List<String> names, List<String> rows, DataType type) {
  private static final CalibratedMethod.Settings DEFAULTS = new CalibratedMethod.Settings(0.05);

  /** DNA with a rate variance of 2. */
  public static Alignments dna(Tree tree, int sites, long seed) {
    return of(new Simulation(tree, SubstitutionModel.gtr(0.5), sites, seed));
  }

  public static Alignments of(Simulation simulation) {
    Shape shape = simulation.shape();
    return new Alignments(shape.names(), simulation.sequences(), shape.dataType());
  }

  public static Tree tree(String newick) {
    return Newick.read(newick, "test");
  }

  public String row(String name) {
    return rows.get(names.indexOf(name));
  }

  public Alignments with(String name, String row) {
    List<String> changed = new ArrayList<>(rows);
    changed.set(names.indexOf(name), row);
    return new Alignments(names, changed, type);
  }

  /** With gaps at all of a taxon's sites but some. */
  public Alignments keeping(String name, IntPredicate sites) {
    char[] letters = row(name).toCharArray();
    for (int site = 0; site < letters.length; site++) {
      letters[site] = sites.test(site) ? letters[site] : '-';
    }
    return with(name, new String(letters));
  }

  /** With the sites of another alignment of the same taxa after its own. */
  public Alignments then(Alignments other) {
    return new Alignments(
        names, names.stream().map(name -> row(name) + other.row(name)).toList(), type);
  }

  public Counter counter() {
    Shape shape = new Shape(names, rows.get(0).length(), type);
    return new Counter(
        InMemoryCounter.of(
            shape, (taxon, site) -> type.letters().indexOf(rows.get(taxon).charAt((int) site))),
        1);
  }

  public Inference infer() {
    return CalibratedMethod.infer(counter(), DEFAULTS, Progress.SILENT);
  }

  public Inference audit(Tree tree) {
    return CalibratedMethod.audit(counter(), tree, DEFAULTS, Progress.SILENT);
  }
}
