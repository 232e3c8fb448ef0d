package org.treemerge.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.read.Matrix;

class InspectCommandTest {
  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("a.fa"), text);
  }

  private static JsonNode inspect(Object... args) throws IOException {
    Object[] all = Stream.concat(Stream.of("inspect", "--json"), Stream.of(args)).toArray();
    return new ObjectMapper().readTree(CommandRun.succeeding(all).out());
  }

  @Test
  void countsAsWorkedByHand() throws IOException {
    // Site 1 is constant, 2 and 3 are informative, 4 has a lone change, and 5 is known once.
    Path file = write(">a\nAAGT-\n>b\nAAGTN\n>c\nACT--\n>d\nACTCG\n>e\n-----\n>f\n?????\n");
    JsonNode json = inspect(file);
    assertEquals("fasta dna", json.get("format").asText() + " " + json.get("dataType").asText());
    assertEquals(3, json.get("variableSites").asInt());
    assertEquals(2, json.get("informativeSites").asInt());
    assertEquals(14.0 / 30, json.get("missing").asDouble(), 1e-8);
    assertEquals("[[\"a\",\"b\"]]", json.get("identicalSequences").toString());
    assertEquals(0.4, json.at("/perTaxon/2/missing").asDouble());
    assertEquals(
        "{\"A\":1,\"C\":2,\"G\":1,\"T\":1}", json.at("/perTaxon/3/stateCounts").toString());

    String text = CommandRun.succeeding("inspect", file).out().replaceAll(" +", " ");
    for (String part :
        List.of(
            "Taxa 6\n",
            "Sites 5 (3 variable",
            "Over half missing 'e', 'f'",
            "'a', 'b'\n",
            "c 3 40.0%")) {
      assertTrue(text.contains(part), text);
    }
  }

  @Test
  void onlyAShiftedCompositionIsAnOutlier() throws IOException {
    Matrix even = Matrix.random(new Random(1), DataType.DNA, 12, 40_000);
    String shifted = even.rows().get(1).replace("AA", "GC");
    JsonNode json =
        inspect(write(even.fasta() + ">hot\n" + shifted + "\n>thin\nGGG" + "-".repeat(39_997)));
    assertEquals("[\"hot\"]", json.get("compositionOutliers").toString());
    assertEquals("[]", json.get("identicalSequences").toString());
    assertEquals("[]", json.get("warnings").toString());
  }

  @Test
  void snpsAloneAreExplainedUnlessConstantSitesAreGiven() throws IOException {
    Path file =
        write(
            ">a\n%s\n>b\n%s\n>c\n%s\n"
                .formatted("AC".repeat(20), "AT".repeat(20), "GC".repeat(20)));
    assertTrue(inspect(file).at("/warnings/0").asText().contains("per variable site"));
    JsonNode json = inspect(file, "--constant-sites", "10,20,30,40");
    assertEquals(0, json.get("warnings").size());
    assertEquals(
        List.of(40, 100), List.of(json.get("sites").asInt(), json.get("constantSites").asInt()));
  }

  @Test
  void detectionCanBeOverridden() throws IOException {
    Path file = write("my own title\n\na AGRY\nb CTAA\n");
    CommandRun.of("inspect", file).exitedWith(3);
    JsonNode json = inspect(file, "--format", "clustal", "--data-type", "ry");
    assertEquals("{\"R\":3,\"Y\":1}", json.at("/perTaxon/0/stateCounts").toString());
    assertTrue(
        CommandRun.of("inspect", file, "--data-type", "codon")
            .exitedWith(2)
            .err()
            .contains("protein"));
    assertTrue(
        CommandRun.of("inspect", folder + "/none.fa").exitedWith(3).err().contains("no such file"));
  }
}
