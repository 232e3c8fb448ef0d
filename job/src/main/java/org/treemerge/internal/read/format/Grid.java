package org.treemerge.internal.read.format;

import java.io.Serializable;

/**
 * Where every cell of a plain file lies, if all its sequences are wrapped alike.
 *
 * @param rowOffsets per row, the byte of its first cell
 * @param lineEnd the bytes between two lines of a sequence
 */
public record Grid(long[] rowOffsets, long sites, long sitesPerLine, byte[] lineEnd)
    implements Serializable {
  /** The bytes from a row's first cell to that of a 0-based site. */
  public long bytesBefore(long site) {
    return site + site / sitesPerLine * lineEnd.length;
  }

  /** The bytes from a row's first cell to just after its last. */
  public long rowBytes() {
    return bytesBefore(sites - 1) + 1;
  }
}
