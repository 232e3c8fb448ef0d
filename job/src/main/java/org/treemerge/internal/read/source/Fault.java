package org.treemerge.internal.read.source;

import org.treemerge.internal.run.InputException;

/**
 * A mistake at some place in a text. A task that reads the middle of a file knows the place only
 * from its own start, so it hands the fault to the driver, which knows what came before.
 */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long line;
  private final long column;

  /** Line and column are 1-based; 0 leaves either out of the message. */
  public Fault(long line, long column, String message) {
    super(message, null, false, false);
    this.line = line;
    this.column = column;
  }

  /** A fault of the file as a whole. */
  public Fault(String message) {
    this(0, 0, message);
  }

  /** The same fault, with a further sentence. */
  public Fault noting(String sentence) {
    return new Fault(line, column, getMessage() + " " + sentence);
  }

  /** The same fault in a text that follows so many whole lines, and columns of a further one. */
  public Fault after(long lines, long columns) {
    return new Fault(
        line == 0 ? 0 : line + lines,
        line == 1 && column > 0 ? column + columns : column,
        String.valueOf(getMessage()));
  }

  public InputException in(String file) {
    String place = line == 0 ? "" : ", line " + line + (column == 0 ? "" : ", column " + column);
    return new InputException(file + place + ": " + getMessage());
  }
}
