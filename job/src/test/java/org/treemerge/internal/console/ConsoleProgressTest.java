package org.treemerge.internal.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConsoleProgressTest {
  private final StringWriter err = new StringWriter();
  private long seconds;

  private ConsoleProgress progress(ConsoleProgress.Style style) {
    return new ConsoleProgress(new PrintWriter(err), style, () -> seconds * 1_000_000_000);
  }

  @Test
  void logGetsFewPlainLines() {
    ConsoleProgress progress = progress(ConsoleProgress.Style.LOG);
    progress.phase("merge");
    for (seconds = 1; seconds < 40; seconds++) {
      progress.advance(seconds, 150);
    }
    progress.finish();
    assertEquals(
        List.of(
            "merge      10%, about 2 min 15 s left",
            "merge      20%, about 2 min 0 s left", "merge      done in 40.0 s"),
        err.toString().lines().toList());
  }

  @Test
  void terminalGetsABarThatWarningsErase() {
    ConsoleProgress progress = progress(ConsoleProgress.Style.TERMINAL);
    progress.phase("table");
    seconds = 3;
    progress.advance(1, 4);
    progress.warn("saturated");
    String bar = "table      [######------------------] 25%, about 9.0 s left";
    assertTrue(err.toString().contains(bar + "\r\033[Kwarning: saturated"), err.toString());
  }

  @Test
  void phaseThatComesTwiceAddsUp() {
    ConsoleProgress progress = progress(ConsoleProgress.Style.LOG);
    for (String phase : List.of("polish", "audit", "polish")) {
      progress.phase(phase);
      seconds += 2;
    }
    assertEquals(Map.of("polish", 4.0, "audit", 2.0), progress.phaseSeconds());
  }
}
