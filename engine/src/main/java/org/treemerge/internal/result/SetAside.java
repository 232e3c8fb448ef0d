package org.treemerge.internal.result;

/** A taxon that stands alone in the forest, and why, in words for the user. */
public record SetAside(String taxon, String reason) {}
