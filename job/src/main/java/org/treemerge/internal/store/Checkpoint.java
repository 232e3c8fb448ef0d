package org.treemerge.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.console.ConsoleProgress;
import org.treemerge.internal.console.Failure;
import org.treemerge.internal.console.Units;

/**
 * The answers that runs with one key have stored in an output folder, as {@link Segment} files.
 * Files are only ever added, since object stores cannot append, and each stands alone: losing one
 * costs the time to count its answers again, and nothing else.
 */
final class Checkpoint {
  private static final int MAX_FILE_BYTES = 1 << 30;

  private final FileSystem fs;
  private final Path folder;
  private final RunKey key;
  private final ConsoleProgress console;
  private final Map<Long, Path> files = new HashMap<>();
  private @Nullable Segment loaded;

  /** Finds what can be used, and warns of what cannot. */
  Checkpoint(FileSystem fs, Path folder, RunKey key, ConsoleProgress console) throws IOException {
    this.fs = fs;
    this.folder = folder;
    this.key = key;
    this.console = console;
    boolean foreign = false;
    for (FileStatus entry : FileSystems.list(fs, folder)) {
      Path file = entry.getPath();
      if (!file.getName().startsWith(prefix())) {
        foreign = true;
        continue;
      }
      Segment segment = load(file);
      if (segment != null) {
        segment.fingerprints().forEach(fingerprint -> files.put(fingerprint, file));
      } else {
        FileSystems.delete(fs, file);
      }
    }
    if (foreign) {
      console.warn("ignoring a checkpoint that was made for other input, options or version.");
    }
    if (!files.isEmpty()) {
      String batches = Units.count(files.size(), "batch", "batches");
      console.note("Resuming from the checkpoint, which holds " + batches + " of counts.");
    }
  }

  Optional<long[]> find(long fingerprint) {
    Path file = files.get(fingerprint);
    if (file != null && (loaded == null || !loaded.fingerprints().contains(fingerprint))) {
      loaded = load(file);
    }
    return file == null || loaded == null
        ? Optional.empty()
        : Optional.of(loaded.answer(fingerprint));
  }

  Segment newSegment() {
    return new Segment(key);
  }

  void add(Segment segment) throws IOException {
    Path file =
        new Path(folder, prefix() + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try (OutputStream out = fs.create(file, false)) {
      segment.writeTo(out);
    } catch (IOException e) {
      fs.delete(file, false);
      throw e;
    }
  }

  private String prefix() {
    return "%08x-".formatted(key.text().hashCode());
  }

  private @Nullable Segment load(Path file) {
    try (InputStream in = fs.open(file)) {
      return Segment.read(in.readNBytes(MAX_FILE_BYTES), key);
    } catch (IOException e) {
      console.warn(
          "ignoring the checkpoint file %s (%s); its part will be counted again."
              .formatted(file.getName(), Failure.describe(e)));
      return null;
    }
  }
}
