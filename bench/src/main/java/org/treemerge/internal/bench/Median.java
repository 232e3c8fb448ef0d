package org.treemerge.internal.bench;

import java.util.Arrays;

/** The middle one of some measurements, or the higher of the middle two. */
final class Median {
  private Median() {}

  static double of(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
