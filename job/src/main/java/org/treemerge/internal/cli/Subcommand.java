package org.treemerge.internal.cli;

import java.io.IOException;

/**
 * A command, with picocli's annotations for its options. It fails by throwing: {@code
 * InputException} for bad data, {@code UsageException} for a bad option, {@code RunException} for
 * anything else that it can explain.
 */
interface Subcommand {
  void run(Invocation invocation) throws IOException;
}
