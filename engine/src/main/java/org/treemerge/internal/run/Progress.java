package org.treemerge.internal.run;

/** Hears how far a run has come. A phase lasts until the next one starts. */
public interface Progress {
  /** Tells nobody. */
  Progress SILENT =
      new Progress() {
        @Override
        public void phase(String name) {}

        @Override
        public void advance(long done, long total) {}
      };

  /** Starts a phase; its one-word name is also its key in the summary's phase times. */
  void phase(String name);

  /** Says that {@code done} of about {@code total} steps of this phase are over. */
  void advance(long done, long total);
}
