package org.treemerge.internal.store;

import java.io.IOException;
import java.util.Collection;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Swaps finished results for earlier ones. Nothing in the output folder is touched until every new
 * file is whole. From then on there are only moves, each of which can be repeated, so the next run
 * completes a swap that was cut short. The marker goes first and comes last, and old and new files
 * never lie side by side.
 *
 * @param staging the folder in which a run wrote its results
 */
record Publication(FileSystem fs, Path staging, Path folder) {
  static final String SUCCESS = "_SUCCESS";

  /** Ends the list of names to replace: if it is there, the list is whole. */
  private static final String END = "/end";

  /** Where the run writes. */
  Path results() {
    return new Path(staging, "new");
  }

  /** Where earlier results wait until the new ones are in place. */
  Path earlier() {
    return new Path(staging, "earlier");
  }

  /** Declares the results whole. From here on they will be published, by this run or the next. */
  void seal(RunKey key, Collection<String> replacedNames) throws IOException {
    FileSystems.write(fs, marker(), key.text());
    FileSystems.mkdirs(fs, earlier());
    FileSystems.write(fs, replaced(), String.join("\n", replacedNames) + "\n" + END);
  }

  boolean isSealed() throws IOException {
    return fs.exists(marker())
        && fs.exists(replaced())
        && FileSystems.read(fs, replaced()).endsWith(END);
  }

  void complete() throws IOException {
    Path cleared = new Path(staging, "cleared");
    if (!fs.exists(cleared)) {
      setAside(SUCCESS);
      for (String name : FileSystems.read(fs, replaced()).lines().toList()) {
        if (!name.isEmpty() && !name.startsWith(".") && !name.contains("/")) {
          setAside(name);
        }
      }
      FileSystems.mkdirs(fs, cleared);
    }
    for (FileStatus result : FileSystems.list(fs, results())) {
      String name = result.getPath().getName();
      if (!name.startsWith(".")) {
        FileSystems.move(fs, result.getPath(), new Path(folder, name));
      }
    }
    FileSystems.move(fs, marker(), new Path(folder, SUCCESS));
  }

  private void setAside(String name) throws IOException {
    if (fs.exists(new Path(folder, name))) {
      FileSystems.move(fs, new Path(folder, name), new Path(earlier(), name));
    }
  }

  private Path marker() {
    return new Path(staging, "marker");
  }

  private Path replaced() {
    return new Path(staging, "replaces");
  }
}
