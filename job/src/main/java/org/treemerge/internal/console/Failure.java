package org.treemerge.internal.console;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkException;
import org.treemerge.internal.run.InputException;

/**
 * What the user is told of an exception, however deep Spark has wrapped it.
 *
 * @param status the exit status
 */
public record Failure(int status, String message) {
  public static final int OTHER = 1;
  public static final int USAGE = 2;
  public static final int BAD_INPUT = 3;

  public static Failure of(Throwable thrown) {
    List<Throwable> causes = new ArrayList<>();
    for (Throwable t = thrown; t != null && !causes.contains(t); t = t.getCause()) {
      causes.add(t);
    }
    for (Throwable cause : causes) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof InputException) {
        return new Failure(BAD_INPUT, message);
      } else if (cause instanceof UsageException) {
        return new Failure(USAGE, message);
      } else if (cause instanceof RunException) {
        return new Failure(OTHER, message);
      }
    }
    if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      return new Failure(
          OTHER,
          "out of memory. Put a larger --driver-memory (on a cluster, --executor-memory too)"
              + " before the command; `plan` says how much the data need.");
    }
    Throwable root = causes.get(causes.size() - 1);
    if (root instanceof IOException && thrown instanceof SparkException) {
      return new Failure(
          OTHER,
          "a task could not read or write (%s). Check the input, and the room under --out and"
                  .formatted(describe(root))
              + " spark.local.dir; then run the command again.");
    }
    return new Failure(OTHER, describe(root));
  }

  /** One line: Spark's messages go on with the executor's whole stack trace. */
  public static String describe(Throwable cause) {
    String line = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    if (cause.getMessage() == null) {
      return cause.getClass().getSimpleName();
    }
    return cause instanceof IOException ? line : cause.getClass().getSimpleName() + ": " + line;
  }
}
