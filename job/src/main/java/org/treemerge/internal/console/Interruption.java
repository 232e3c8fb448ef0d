package org.treemerge.internal.console;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Ctrl-C, or a scheduler's request to stop. Spark then shuts down under the running command, whose
 * failure is no news.
 */
public final class Interruption {
  /** The JVM shuts down on a thread of this name. Spark's own exits, as for memory, have none. */
  private static final Pattern HANDLER = Pattern.compile("(SIG[A-Z]+) handler");

  private Interruption() {}

  /** Gives the signal's name to {@code action} if one comes to end this JVM. */
  public static void onSignal(Consumer<String> action) {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> signal().ifPresent(action), "treemerge-interruption"));
  }

  /** The signal that is ending this JVM, if any. */
  public static Optional<String> signal() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(thread -> HANDLER.matcher(thread.getName()))
        .filter(Matcher::matches)
        .map(name -> name.group(1))
        .findFirst();
  }
}
