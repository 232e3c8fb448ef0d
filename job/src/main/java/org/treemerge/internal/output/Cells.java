package org.treemerge.internal.output;

import java.util.List;
import java.util.StringJoiner;
import org.treemerge.internal.tree.Decimals;
import org.treemerge.internal.tree.Newick;

/** The cells of tab-separated tables. */
final class Cells {
  /** What R and pandas read as missing. */
  static final String NONE = "NA";

  private Cells() {}

  static String number(double value, int digits) {
    return Double.isFinite(value) ? Decimals.significant(value, digits) : NONE;
  }

  /**
   * Names with commas between them, quoted as in Newick. One that starts with no letter is quoted
   * too, or a spreadsheet would take it for a formula or a number.
   */
  static String names(List<String> names) {
    StringJoiner cell = new StringJoiner(",");
    for (String name : names) {
      String quoted =
          !name.isEmpty() && Character.isLetter(name.codePointAt(0))
              ? Newick.quote(name)
              : "'" + name.replace("'", "''") + "'";
      cell.add(quoted.replace('\t', ' ').replace('\n', ' ').replace('\r', ' '));
    }
    return cell.toString();
  }
}
