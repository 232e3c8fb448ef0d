package org.treemerge.internal.cli;

import java.io.PrintWriter;
import org.treemerge.internal.console.ConsoleProgress;
import org.treemerge.internal.spark.SparkHolder;

/**
 * What a command runs with.
 *
 * @param out standard output, for the short summary
 * @param progress standard error, for phases, notes and warnings
 */
record Invocation(PrintWriter out, ConsoleProgress progress, SparkHolder spark) {}
