package org.treemerge.internal.kernel;

/** A 64-bit hash that is the same on every JVM. */
public final class Mixer {
  private Mixer() {}

  /** The hash of what {@code hash} stood for, followed by {@code value}. */
  public static long mix(long hash, long value) {
    // The constants are those of the SplitMix64 finaliser.
    long bits = Long.rotateLeft(hash, 23) + (value + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
    return bits ^ bits >>> 31;
  }
}
