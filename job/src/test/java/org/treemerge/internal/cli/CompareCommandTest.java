package org.treemerge.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  private static final String REFERENCE = "((a,b),(c,d),((e,f),(g,h)));";

  @TempDir private Path folder;

  /** The counts: shared, missing, extra, conflicting, overlapping, Robinson-Foulds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(h,(g,((f,e),((a,b),(d,c))))); | 5 0 0 0 0 0",
        "((a,c),(b,d),((e,f),(g,h))); | 3 2 2 2 0 4",
        "(a,b,c,d,((e,f),(g,h))); | 3 2 0 0 0 2",
        "((a,b),c,d);((e,f),g,h); | 2 3 0 0 0 3",
        "(a,c);(b,d);e;f;g;h; | 0 5 0 0 2 5"
      })
  void countsHandWorkedTreesAndForests(String result, String counts) throws IOException {
    JsonNode json = json(compare(REFERENCE, result, "--json"));

    assertEquals(
        List.of(counts.split(" ")),
        Stream.of("shared", "missing", "extra", "conflicting", "overlapping", "robinsonFoulds")
            .map(key -> json.get(key).asText())
            .toList());
  }

  @Test
  void resolvingAPolytomyIsExtraButNoConflict() throws IOException {
    String printed = compare("(a,b,c,d);", "((a,b),c,d);").exitedWith(0).out();

    assertEquals(
        """
        4 taxa in common
        Inner edges in A:                         0
        Inner edges in B:                         1
        Shared:                                   0
        Missing (only in A):                      0
        Extra (only in B):                        1
        Conflicting (extra, and contradict A):    0
        Robinson-Foulds distance:                 1
        """,
        printed);
  }

  @Test
  void shortEdgesCanBeCollapsed() throws IOException {
    CommandRun run = compare("((a,b):0,c,d);", "((a,c):1,b,d);", "--json", "--collapse=0");
    assertEquals(0, json(run).get("edgesInA").asInt());
    assertEquals(1, json(run).get("edgesInB").asInt());
  }

  @Test
  void underscoresMatchBlanksAndStrangersAreLeftOutWithAWarning() throws IOException {
    CommandRun run = compare("(('a a',b),c,d);", "((a_a,b),(c,z),d);", "--json");

    assertEquals(4, json(run).get("taxa").asInt());
    assertEquals(0, json(run).get("robinsonFoulds").asInt());
    assertTrue(run.err().contains("b.nwk has them: 'z'"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"(x,y,z); | no taxon in common", "(a,b);(a,c); | 'a' is in two", "((a,b),c | b.nwk"})
  void badTreesExitWithThree(String result, String message) throws IOException {
    CommandRun run = compare(REFERENCE, result).exitedWith(3);
    assertTrue(run.err().contains(message), run.err());
  }

  private CommandRun compare(String a, String b, String... options) throws IOException {
    Stream<Object> command =
        Stream.of(
            "compare",
            Files.writeString(folder.resolve("a.nwk"), a),
            Files.writeString(folder.resolve("b.nwk"), b));
    return CommandRun.of(Stream.concat(command, Stream.of(options)).toArray());
  }

  private static JsonNode json(CommandRun run) throws IOException {
    return new ObjectMapper().readTree(run.exitedWith(0).out());
  }
}
