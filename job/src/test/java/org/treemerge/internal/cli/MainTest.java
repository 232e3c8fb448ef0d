package org.treemerge.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @Test
  void versionIsANumber() {
    assertTrue(CommandRun.succeeding("--version").out().matches("treemerge \\d+\\.\\d+\\.\\d+\\R"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan"})
  void everyCommandIsListedAndHasHelpWithAnExample(String command) {
    assertTrue(CommandRun.succeeding("--help").out().contains("\n  " + command + " "));
    String help = CommandRun.succeeding(command, "--help").out();
    assertTrue(help.contains("Example") && help.contains("./submit.sh " + command), help);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plann                          | Did you mean plan",
        "plan --taxa 5 --sitse 9        | Did you mean --sites",
        "plan --taxa 5                  | --sites",
        "plan --taxa five --sites 9     | five",
        "plan --taxa 0 --sites 9        | --taxa must be at least 1",
        "plan --taxa 5 --sites 2.5      | whole number",
        "plan --taxa 5 --sites 9 --executor-memory lots | such as 800m"
      })
  void wrongUsageExitsWithTwoAndSaysWhatToDo(String line, String expected) {
    CommandRun run = CommandRun.of((Object[]) line.split(" ")).exitedWith(2);
    assertTrue(run.err().contains(expected), run.err());
    assertEquals("", run.out());
  }

  @Test
  void noCommandShowsTheUsage() {
    assertTrue(CommandRun.of().exitedWith(2).err().contains("Usage:"));
  }
}
