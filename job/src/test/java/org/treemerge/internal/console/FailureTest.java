package org.treemerge.internal.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;
import org.treemerge.internal.run.InputException;
import org.treemerge.internal.spark.LocalSpark;

class FailureTest {
  @Test
  void badInputInATaskIsReportedAsItself() {
    SparkException thrown =
        assertThrows(
            SparkException.class,
            () ->
                LocalSpark.context()
                    .parallelize(List.of(1), 1)
                    .foreach(
                        unused -> {
                          throw new InputException("a.fa, line 3: found '!'.");
                        }));
    assertEquals(new Failure(3, "a.fa, line 3: found '!'."), Failure.of(thrown));
  }

  @Test
  void lackOfMemoryNamesTheSetting() {
    Failure failure = Failure.of(new SparkException("aborted", new OutOfMemoryError()));
    assertEquals(1, failure.status());
    assertTrue(failure.message().contains("--driver-memory"));
  }

  @Test
  void stackTraceInAMessageIsLeftOut() {
    assertEquals(
        new Failure(1, "SparkException: Job aborted"),
        Failure.of(new SparkException("Job aborted\n\tat org.apache.spark.Task.run")));
  }
}
