package org.treemerge.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treemerge.internal.output.Programs;
import org.treemerge.internal.output.Runs;

class ReportTest {
  @Test
  void pageNeedsNoOtherFileAndNoNameEndsAScript() throws IOException {
    StringWriter out = new StringWriter();
    Report.write(Runs.small(Runs.AWKWARD_NAMES, Runs.AWKWARD_NAMES.subList(1, 2)), out);
    String page = out.toString();
    assertEquals(2, page.split("</script", -1).length - 1);
    assertFalse(page.contains("<img") || page.contains("<!--") || page.contains("<genes>"));
    assertFalse(page.matches("(?s).*\\b(src|href)=\"(?!#|data:).*"));
  }

  @Test
  void worksInABrowser(@TempDir Path folder) throws Exception {
    Programs.find("chromium");
    Programs.find("chromedriver");
    String python = Programs.python("selenium");
    Runs.write(Runs.small(List.of("ABCDEFGH".split("")), List.of()), folder.resolve("small"));
    List<String> names = Runs.AWKWARD_NAMES;
    Runs.write(Runs.small(names, names.subList(7, 8)), folder.resolve("awkward"));
    Files.write(folder.resolve("awkward/names.txt"), names);
    Runs.write(Runs.ladder(20_000), folder.resolve("ladder"));
    Runs.write(Runs.scattered(5_000), folder.resolve("scattered"));
    Programs.run(python, "src/test/python/report_in_browser.py", folder);
  }
}
