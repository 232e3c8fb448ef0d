package org.treemerge.internal.simulate;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.AbstractRandomGenerator;

/** One of a seed's independent random streams, in the form that Commons Math samples from. */
final class Dice extends AbstractRandomGenerator {
  private SplittableRandom random;

  Dice(long seed, long stream) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).split();
  }

  long poisson(double mean) {
    if (mean <= 0) {
      return 0;
    }
    return new PoissonDistribution(
            this,
            mean,
            PoissonDistribution.DEFAULT_EPSILON,
            PoissonDistribution.DEFAULT_MAX_ITERATIONS)
        .sample();
  }

  @Override
  public void setSeed(long seed) {
    random = new SplittableRandom(seed);
    clear();
  }

  @Override
  public double nextDouble() {
    return random.nextDouble();
  }

  @Override
  public long nextLong() {
    return random.nextLong();
  }
}
