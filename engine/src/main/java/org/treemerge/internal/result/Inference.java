package org.treemerge.internal.result;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.tree.Tree;

/**
 * What a method found. Trees are unrooted: they hang from an arbitrary node.
 *
 * @param tree the complete tree, if the method makes one; its edge numbers index {@code edges}
 * @param forest reliable edges only, every taxon once; its edge numbers index {@code edges} too
 * @param blockStarts the 0-based first site of each of the audit's blocks, and then the end
 * @param parameters the model and what was fitted or chosen, as values that JSON can hold
 */
public record Inference(
    @Nullable Tree tree,
    List<Tree> forest,
    List<EdgeReport> edges,
    List<SetAside> setAside,
    long[] blockStarts,
    Map<String, Object> parameters,
    List<String> warnings) {

  /** The same, with every length multiplied by a factor. */
  public Inference scaled(double factor) {
    return factor == 1
        ? this
        : new Inference(
            tree == null ? null : scaled(tree, factor),
            forest.stream().map(component -> scaled(component, factor)).toList(),
            edges.stream().map(edge -> edge.scaled(factor)).toList(),
            setAside,
            blockStarts,
            parameters,
            warnings);
  }

  private static Tree scaled(Tree tree, double factor) {
    return new Tree(
        IntStream.range(0, tree.size())
            .mapToObj(tree::node)
            .map(
                node ->
                    new Tree.Node(node.parent(), node.name(), node.length() * factor, node.edge()))
            .toList());
  }
}
