/** The public API for an application that already has a SparkSession. */
package org.treemerge.spark;
