package org.treemerge.internal.count;

/** How a learned sequence follows from its voters. A voter abstains where it is unknown. */
public enum Rule {
  /** The weighted majority of the paper's Section 3, with fair tie-breaks. */
  MAJORITY,
  /** The weighted majority, but unknown unless it leads by over an eighth of the weight cast. */
  CLEAR_MAJORITY,
  /** The state of the first voter that has one. */
  FIRST_KNOWN,
  /** Appendix B: the parity of those planes of the one voter that its weight has bits for. */
  MORPHISM
}
