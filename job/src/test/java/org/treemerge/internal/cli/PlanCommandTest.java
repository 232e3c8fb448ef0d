package org.treemerge.internal.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class PlanCommandTest {
  @Test
  void givesMemoryPartitionsAndTheInequality() {
    String plan =
        CommandRun.succeeding("plan", "--taxa", 200, "--sites", "2e9", "--executors", 10).out();
    // 200 taxa x 2e9 sites x 3 bits is 140 GB, and a little for the rows' objects.
    assertTrue(plan.matches("(?s).*Packed columns +14\\d GB.*"), plan);
    assertTrue(plan.matches("(?s).*Partitions +\\d+0\\R.*"), plan);
    assertTrue(plan.contains("columns spill to disk"), plan);
    assertTrue(plan.contains("Inequality (4) does not hold"), plan);
  }

  @Test
  void saysWhenThisMachineIsTooSmall() {
    String plan = CommandRun.succeeding("plan", "--taxa", 1_000_000, "--sites", 1000).out();
    assertTrue(plan.contains("It does not fit"), plan);
  }
}
