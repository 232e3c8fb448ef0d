package org.treemerge.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treemerge.internal.tree.Tree.Node;

class RootingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(A:1,B:2,(C:3,D:4):6);|D|(D:2,(C:3,(A:1,B:2):6):2);",
        "(A:1,B:2,(C:3,D:4):6);|A B|((A:1,B:2):3,(C:3,D:4):3);",
        "((A:1,B:2):2,(C:3,D:4):4);|A B|((A:1,B:2):3,(C:3,D:4):3);",
        "(E,F,(A,B,C,D));|A B|(A,B,C,D,(E,F));",
        "(A,B,(C,D));|X|(A,B,(C,D));",
        "((((A:1):1,B:1)));|A|(A:2,B:1);",
        "(A);|A|A;"
      })
  void rootsOnTheOutgroup(String tree, String outgroup, String rooted) {
    Set<String> names = Set.of(outgroup.split(" "));
    Tree result = Rooting.onOutgroup(Newick.read(tree, "t"), names);
    assertEquals(rooted, Newick.write(result));
    assertTrue(Rooting.separates(result, names));
  }

  @Test
  void outgroupThatIsNoCladeGetsTheNearestEdge() {
    Set<String> outgroup = Set.of("A", "B", "F");
    Tree rooted = Rooting.onOutgroup(Newick.read("((A,B),C,(D,(E,(F,G))));", "t"), outgroup);
    assertEquals("((A,B),(C,(D,(E,(F,G)))));", Newick.write(rooted));
    assertFalse(Rooting.separates(rooted, outgroup));
  }

  @Test
  void everySplitKeepsItsNumberAndLength() {
    Random random = new Random(3);
    for (int run = 0; run < 500; run++) {
      Tree tree = randomTree(3 + random.nextInt(12), random);
      Set<String> outgroup = new HashSet<>(tree.taxa(1 + random.nextInt(tree.size() - 1)));
      boolean clade = random.nextBoolean();
      if (!clade) {
        outgroup.add("t0");
      }
      Tree rooted = Rooting.onOutgroup(tree, outgroup);
      assertEquals(splits(tree), splits(rooted));
      assertEquals(splits(tree), splits(Rooting.unrooted(rooted)));
      assertEquals(tree.innerEdges().size(), rooted.innerEdges().size());
      if (clade) {
        assertEquals(outgroup, Set.copyOf(rooted.taxa(1)));
      }
    }
  }

  /** Each edge's length is its number, so that either can be checked. */
  private static Tree randomTree(int taxa, Random random) {
    List<String> clades = new ArrayList<>();
    for (int taxon = 0; taxon < taxa; taxon++) {
      clades.add("t" + taxon);
    }
    while (clades.size() > 3) {
      String left = clades.remove(random.nextInt(clades.size()));
      clades.add("(" + left + "," + clades.remove(random.nextInt(clades.size())) + ")");
    }
    Tree shape = Newick.read("(" + String.join(",", clades) + ");", "t");
    List<Node> nodes = new ArrayList<>();
    for (int node = 0; node < shape.size(); node++) {
      nodes.add(new Node(shape.node(node).parent(), shape.node(node).name(), node, node));
    }
    return new Tree(nodes);
  }

  private record Split(Set<String> side, int edge) {}

  private static Map<Split, Double> splits(Tree tree) {
    Map<Split, Double> lengths = new HashMap<>();
    for (int node = 1; node < tree.size(); node++) {
      Set<String> side = new HashSet<>(tree.taxa(node));
      if (side.contains("t0")) {
        side = new HashSet<>(tree.taxa(0));
        tree.taxa(node).forEach(side::remove);
      }
      lengths.merge(new Split(side, tree.node(node).edge()), tree.node(node).length(), Double::sum);
    }
    return lengths;
  }
}
