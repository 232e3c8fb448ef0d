package org.treemerge.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CommandsPageTest {
  private static final String OPTION = "(--[a-z][a-z-]+)";

  @Test
  void pageHasEveryCommandAndOptionOfTheHelpAndNoOther() throws IOException {
    String page = Files.readString(Path.of("../docs/commands.md"));
    String overview = CommandRun.succeeding("--help").out();
    Set<String> options = find(OPTION, overview);
    Set<String> commands = find("(?m)^  ([a-z]+)  ", overview);
    for (String command : commands) {
      options.addAll(find(OPTION, CommandRun.succeeding(command, "--help").out()));
    }

    assertTrue(commands.contains("infer"), overview);
    assertEquals(commands, find("(?m)^\\| \\[`([a-z]+) ", page), "docs/commands.md");
    assertEquals(options, find("[` \\[]" + OPTION, page), "docs/commands.md");
  }

  private static Set<String> find(String regex, String text) {
    Set<String> found = new TreeSet<>();
    Pattern.compile(regex).matcher(text).results().forEach(match -> found.add(match.group(1)));
    return found;
  }
}
