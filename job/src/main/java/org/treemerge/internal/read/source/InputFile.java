package org.treemerge.internal.read.source;

import java.io.Serializable;
import java.net.URI;
import org.treemerge.internal.run.InputException;

/**
 * One file of the input, as it was when the run started.
 *
 * @param name what messages call it
 */
public record InputFile(String name, URI uri, long bytes, long modifiedMillis)
    implements Serializable {
  public boolean isLocal() {
    return "file".equals(uri.getScheme());
  }

  /** The error for a file that is no longer what the run first found. */
  public InputException changed() {
    return new InputException(
        name + ": the file changed during the run. Start again once it is complete.");
  }
}
