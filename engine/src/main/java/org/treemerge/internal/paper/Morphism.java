package org.treemerge.internal.paper;

import java.util.Locale;

/** Appendix B: the three ways to reduce DNA, as the group Z2 x Z2, to two states. */
public enum Morphism {
  /** Purines against pyrimidines: AG against CT. */
  RY(1),
  /** Amino against keto bases: AC against GT. */
  MK(2),
  /** Weak against strong pairing: AT against CG. */
  WS(3);

  private final int planeMask;

  Morphism(int planeMask) {
    this.planeMask = planeMask;
  }

  int planeMask() {
    return planeMask;
  }

  /** The name on the command line and in result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
