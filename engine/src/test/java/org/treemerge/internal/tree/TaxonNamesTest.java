package org.treemerge.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treemerge.internal.run.InputException;

class TaxonNamesTest {
  private final TaxonNames names = new TaxonNames(List.of("Homo sapiens", "Pan_x", "Mus(1)"));

  @Test
  void underscoresStandForSpacesAndPunctuation() {
    Tree tree = names.respell(Newick.read("(Homo_sapiens,'Pan x',Mus_1_);", "t"), "t");
    assertEquals(List.of("Homo sapiens", "Pan_x", "Mus(1)"), tree.taxa(0));
  }

  @Test
  void nameThatFitsTwoTaxaFitsNoneUnlessExactly() {
    TaxonNames alike = new TaxonNames(List.of("a b", "a_b"));
    assertEquals(Optional.of("a_b"), alike.find("a_b"));
    assertEquals(Optional.empty(), alike.find("a-b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "(Homo_sapiens,Pan_x);|t: the tree lacks 'Mus(1)'",
        "(Homo_sapiens,Pan_x,Rat);|has 'Rat', which the alignment does not, and lacks 'Mus(1)'",
        "(Homo_sapiens,Pan_x,'Pan x');|two leaves stand for 'Pan_x'"
      })
  void otherTaxaAreNamed(String tree, String message) {
    var error =
        assertThrows(InputException.class, () -> names.respell(Newick.read(tree, "t"), "t"));
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }

  @Test
  void hintsAtALikelyName() {
    assertEquals("Did you mean 'Homo sapiens'?", names.hint("homo_sapeins"));
    assertEquals("Did you mean 'Pan_x'?", names.hint("pan"));
    assertEquals("The alignment has 'Homo sapiens', 'Pan_x', 'Mus(1)'.", names.hint("Rat"));
  }
}
