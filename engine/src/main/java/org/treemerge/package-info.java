/**
 * The public API for sequences in memory; {@link org.treemerge.TreeMerge} is the way in. Whatever
 * lies under {@code org.treemerge.internal} may change in any release.
 */
package org.treemerge;
