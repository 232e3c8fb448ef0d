package org.treemerge.internal.read.scan;

import org.treemerge.internal.read.source.Source;

/**
 * Sizes that decide how quickly an input is read, and never what is read.
 *
 * @param smallBytes up to this many stored bytes, reading twice is quicker than a shuffle
 * @param leastSplitBytes a file is cut no finer than this
 * @param splitsPerCore above the least size, how many splits the input is cut into
 * @param leastGridRowBytes local sequences that are shorter are parsed, not sought
 */
public record Tuning(
    long smallBytes,
    long leastSplitBytes,
    int splitsPerCore,
    long leastGridRowBytes,
    int bufferBytes) {
  public static final Tuning DEFAULT = new Tuning(4 << 20, 2 << 20, 4, 0, Source.BUFFER_BYTES);
}
