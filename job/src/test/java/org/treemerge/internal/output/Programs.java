package org.treemerge.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Other people's programs. Where one is absent its test is skipped, but in CI it fails. */
public final class Programs {
  private record Outcome(int status, String out, String err) {}

  private Programs() {}

  public static String find(String name) {
    boolean found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    require(found, name);
    return name;
  }

  /** A Python that has the module. Debian's need not be the first on PATH. */
  public static String python(String module) throws InterruptedException {
    String probe =
        "import importlib.util as u; raise SystemExit(not u.find_spec('" + module + "'))";
    for (String python : List.of("/usr/bin/python3", "python3")) {
      try {
        if (attempt(python, "-c", probe).status() == 0) {
          return python;
        }
      } catch (IOException noSuchPython) {
        continue;
      }
    }
    require(false, "Python's " + module);
    throw new AssertionError("unreachable");
  }

  /** The standard output of a command that must succeed. Words may be paths. */
  public static String run(Object... words) throws IOException, InterruptedException {
    Outcome outcome = attempt(words);
    assertEquals(0, outcome.status(), outcome.out() + outcome.err());
    return outcome.out();
  }

  private static void require(boolean found, String what) {
    String message = what + " is not installed; .ci/packages names its package";
    assertTrue(found || !"true".equals(System.getenv("CI")), message);
    assumeTrue(found, message);
  }

  private static Outcome attempt(Object... words) throws IOException, InterruptedException {
    Path out = Files.createTempFile("program", ".out");
    Path err = Files.createTempFile("program", ".err");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
      builder.environment().put("PYTHONDONTWRITEBYTECODE", "1");
      builder.environment().put("PYTHONUTF8", "1");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      if (!process.waitFor(6, TimeUnit.MINUTES)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
      }
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }
}
