package org.treemerge.internal.findings;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.result.EdgeReport;
import org.treemerge.internal.result.Verdict;
import org.treemerge.internal.tree.Tree;

/**
 * The edge above a node, as the user sees it.
 *
 * @param number from 1, the same in the table of edges and in the report
 * @param report absent where the method keeps an edge without an audit
 */
public record InnerEdge(int number, Tree tree, int node, @Nullable EdgeReport report) {
  /** The whole length, also of the edge that a root cuts in two. */
  public double length() {
    boolean halved = node == 1 && tree.children(0).size() == 2;
    return tree.node(node).length() + (halved ? tree.node(tree.end(node)).length() : 0);
  }

  public Verdict verdict() {
    return report == null ? Verdict.RELIABLE : report.verdict();
  }

  /** Why the verdict is what it is, as a sentence. */
  public String reason() {
    return report == null ? Reasons.NOT_AUDITED : Reasons.of(report);
  }

  public int smallerSideSize() {
    return Math.min(tree.leaves(node), tree.leaves() - tree.leaves(node));
  }

  /** The first {@code limit} taxa of the side that has fewer, in the tree's order. */
  public List<String> smallerSide(int limit) {
    int first = tree.firstLeaf(node);
    int below = tree.leaves(node);
    int size = smallerSideSize();
    List<String> taxa = new ArrayList<>();
    for (int index = 0; index < Math.min(limit, size); index++) {
      int outside = index < first ? index : index + below;
      taxa.add(tree.taxon(size == below ? first + index : outside));
    }
    return taxa;
  }
}
