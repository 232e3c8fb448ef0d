package org.treemerge.internal.console;

/** A mistake on the command line. The message names the option and what to give instead. */
public final class UsageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
