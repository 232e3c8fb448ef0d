package org.treemerge.internal.distance;

import java.util.Locale;
import org.treemerge.internal.columns.DataType;

/** How counts of differences become a distance. All but P give substitutions per site. */
public enum DistanceModel {
  /** The share of the compared sites that differ. */
  P,
  /** Cavender, Farris and Neyman's two states; on DNA, purines against pyrimidines. */
  CFN,
  /** Jukes and Cantor's equal rates, among as many states as the data have. */
  JC69,
  /** Kimura's two rates, for transitions and transversions. */
  K2P,
  /** Lake's, which stays additive when the composition shifts. */
  PARALINEAR;

  public boolean suits(DataType type) {
    return switch (this) {
      case P, JC69 -> true;
      case K2P -> type == DataType.DNA;
      case CFN, PARALINEAR -> type.planes() <= 2;
    };
  }

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
