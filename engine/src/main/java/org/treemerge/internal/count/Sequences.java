package org.treemerge.internal.count;

import java.io.Serializable;
import org.treemerge.internal.kernel.Mixer;

/**
 * Some sequences, with every recipe that they depend on, in flat arrays that travel cheaply.
 *
 * <p>Number {@code taxa + r} is recipe {@code r}, whose voters and weights lie from {@code
 * starts[r]} up to {@code starts[r + 1]}. Voters come before those they vote for.
 */
public record Sequences(
    int[] wanted,
    int taxa,
    int generation,
    long[] hashes,
    byte[] rules,
    byte[] planes,
    int[] starts,
    int[] voters,
    int[] weights)
    implements Serializable {

  long fingerprint() {
    long hash = taxa;
    for (int sequence : wanted) {
      hash = Mixer.mix(hash, sequence < taxa ? sequence : hashes[sequence - taxa]);
    }
    return hash;
  }
}
