package org.treemerge.internal.console;

import org.slf4j.LoggerFactory;

/** Sets up the log, which takes as long as parsing the command line and can be done meanwhile. */
public final class Logging {
  private Logging() {}

  public static void startInBackground() {
    Thread thread = new Thread(Logging::await, "log-start");
    thread.setDaemon(true);
    thread.start();
  }

  /** Comes before any use of Spark or Hadoop: SLF4J complains of calls made while it starts. */
  public static synchronized void await() {
    LoggerFactory.getILoggerFactory();
  }
}
