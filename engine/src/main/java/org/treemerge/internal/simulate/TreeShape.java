package org.treemerge.internal.simulate;

/** How a model tree branches. */
public enum TreeShape {
  /** Any tip is as likely to split next: Yule's pure-birth process. */
  BIRTH,
  /** The oldest tip splits next, which gives the deepest inner nodes. */
  BALANCED,
  /** The youngest tip splits next. */
  LADDER,
  /** No inner edge at all. */
  STAR
}
