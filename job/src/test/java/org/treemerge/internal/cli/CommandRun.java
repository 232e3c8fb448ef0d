package org.treemerge.internal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.treemerge.internal.console.ConsoleProgress;
import org.treemerge.internal.console.Failure;
import org.treemerge.internal.spark.LocalSpark;

/** A command's exit status, standard output and standard error. */
public record CommandRun(int status, String out, String err) {
  /** Runs a command in this JVM, on the shared Spark. Arguments may be paths or numbers. */
  public static CommandRun of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    ConsoleProgress progress =
        new ConsoleProgress(new PrintWriter(err), ConsoleProgress.Style.LOG, System::nanoTime);
    Invocation invocation = new Invocation(new PrintWriter(out), progress, LocalSpark.holder());
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(invocation, words).map(Failure::status).orElse(0);
    return new CommandRun(status, out.toString(), err.toString());
  }

  /** Runs a command, and fails the test unless it exits with 0. */
  public static CommandRun succeeding(Object... args) {
    return of(args).exitedWith(0);
  }

  /** Fails the test, showing what the command said, unless it exited with this status. */
  public CommandRun exitedWith(int expected) {
    if (status != expected) {
      throw new AssertionError("exit status " + status + ", not " + expected + ":\n" + out + err);
    }
    return this;
  }
}
