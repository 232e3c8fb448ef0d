package org.treemerge.internal.read.format;

import java.io.Serializable;
import org.treemerge.internal.read.source.Text;

/** Reads a file, or one split of it, into rows. It keeps no state, and throws only faults. */
public interface Parser extends Serializable {
  void parse(Text text, Rows rows);
}
