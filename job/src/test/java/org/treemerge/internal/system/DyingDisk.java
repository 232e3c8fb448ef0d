package org.treemerge.internal.system;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk under the scheme {@code dying}: the JVM ends half way through forest.nwk. */
public final class DyingDisk extends RawLocalFileSystem {
  static final int STATUS = 137;

  @Override
  public URI getUri() {
    return URI.create("dying:///");
  }

  @Override
  protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode)
      throws IOException {
    OutputStream out = super.createOutputStreamWithMode(path, append, mode);
    if (path.getName().equals("forest.nwk")) {
      out.write('(');
      Runtime.getRuntime().halt(STATUS);
    }
    return out;
  }
}
