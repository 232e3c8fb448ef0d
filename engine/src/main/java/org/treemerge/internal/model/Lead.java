package org.treemerge.internal.model;

/**
 * By about how many sites one pairing beats another, once parallel changes are allowed for. It is
 * rough, takes sites as independent, and steers only the search: the audit never uses it.
 */
public record Lead(double sites, double variance) {
  public static final Lead NONE = new Lead(0, 0);

  public Lead plus(Lead other) {
    return new Lead(sites + other.sites, variance + other.variance);
  }

  /** In standard errors. */
  public double z() {
    return sites / Math.sqrt(variance + 1);
  }
}
