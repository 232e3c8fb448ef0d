package org.treemerge.internal.run;

/** A mistake in the user's data. The message names the place, what was found and what to do. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
