package org.treemerge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlignmentTest {
  private static Map<String, String> pair(String first, String second) {
    return new TreeMap<>(Map.of("a", first, "b", second));
  }

  private static String tree(Alignment alignment) {
    return TreeMerge.infer(alignment, Settings.defaults()).tree();
  }

  @Test
  void caseAndRnaAndAmbiguityAreNoDifference() {
    String first = "ACGTACGTAC".repeat(20);
    assertEquals(
        tree(Alignment.dna(pair(first, "ACGTAT---C".repeat(20)))),
        tree(Alignment.dna(pair(first, "acguaUn?Rc".repeat(20)))));
    assertEquals(
        tree(Alignment.protein(pair(first, "ACGTAW---C".repeat(20)))),
        tree(Alignment.protein(pair(first, "acgtawXB*c".repeat(20)))));
  }

  @ParameterizedTest
  @CsvSource({"0101,010,has 3 sites", "0101,0121,at site 3", "0101,01鼠1,at site 3", "'','',empty"})
  void badSequencesAreRefused(String first, String second, String expected) {
    Exception refusal =
        assertThrows(IllegalArgumentException.class, () -> Alignment.binary(pair(first, second)));
    assertTrue(refusal.getMessage().contains(expected), refusal.getMessage());
  }
}
