package org.treemerge.internal.read.pack;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.zip.CRC32;
import org.treemerge.internal.columns.DataType;
import org.treemerge.internal.columns.Row;
import org.treemerge.internal.columns.Slab;
import org.treemerge.internal.read.cells.Bundle;

/**
 * One record of the Parquet table: a taxon over one range of sites.
 *
 * @param planes little-endian words: the plane of known sites, then those of the states
 */
record Piece(int taxon, long firstSite, int sites, byte[] planes) {
  static Piece of(Slab slab, int taxon) {
    Row row = slab.row(taxon);
    ByteBuffer bytes = ByteBuffer.allocate((row.planes().length + 1) * row.words() * Long.BYTES);
    LongBuffer words = bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(row.known());
    for (long[] plane : row.planes()) {
      words.put(plane);
    }
    return new Piece(taxon, slab.range().first(), slab.range().sites(), bytes.array());
  }

  /** The CRC-32 of the other fields, as little-endian bytes in their order. */
  long checksum() {
    CRC32 checksum = new CRC32();
    ByteBuffer place = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    checksum.update(place.putInt(taxon).putLong(firstSite).putInt(sites).array());
    checksum.update(planes);
    return checksum.getValue();
  }

  boolean fits(int taxa, long columns, DataType type) {
    return taxon >= 0
        && taxon < taxa
        && sites > 0
        && firstSite >= 0
        && firstSite <= columns - sites
        && planes.length == (type.planes() + 1L) * words() * Long.BYTES;
  }

  /** As a {@link Bundle} of its first so many planes. */
  long[] toBundle(int planeCount) {
    Row row = Row.blank(planeCount, words());
    LongBuffer words = ByteBuffer.wrap(planes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    words.get(row.known());
    for (long[] plane : row.planes()) {
      words.get(plane);
    }
    Bundle bundle = new Bundle(0, planeCount);
    bundle.add(taxon, firstSite, sites, row);
    return bundle.toArray();
  }

  private int words() {
    return (sites + 63) >>> 6;
  }
}
