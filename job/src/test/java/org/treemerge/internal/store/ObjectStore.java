package org.treemerge.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * A local folder that behaves like S3: a file appears whole when it is closed, and a rename is a
 * copy and a delete for each file. After a set number of changes it fails.
 */
public final class ObjectStore extends RawLocalFileSystem {
  private static volatile int changesLeft = Integer.MAX_VALUE;
  private static volatile Fault fault = Fault.DEATH;

  enum Fault {
    /** Nothing more is changed, as if the process had gone. */
    DEATH,
    /** Nothing more is added, but files can be deleted. */
    FULL_DISK
  }

  static Configuration configuration() {
    Configuration hadoop = new Configuration(false);
    hadoop.setClass("fs.objects.impl", ObjectStore.class, FileSystem.class);
    return hadoop;
  }

  static void failAfter(int changes, Fault how) {
    changesLeft = changes;
    fault = how;
  }

  static void mend() {
    changesLeft = Integer.MAX_VALUE;
  }

  @Override
  public URI getUri() {
    return URI.create("objects:///");
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode) {
    return new ByteArrayOutputStream() {
      @Override
      public void close() throws IOException {
        add();
        Files.write(pathToFile(path).toPath(), toByteArray());
      }
    };
  }

  @Override
  protected boolean mkOneDirWithMode(Path path, File folder, FsPermission mode) throws IOException {
    if (!folder.isDirectory()) {
      add();
    }
    return folder.mkdir();
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    copy(pathToFile(from), pathToFile(to));
    return delete(from, true);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    File file = pathToFile(path);
    if (recursive && file.isDirectory()) {
      for (String name : file.list()) {
        delete(new Path(path, name), true);
      }
    }
    if (fault == Fault.DEATH && file.exists()) {
      add();
    }
    return file.delete();
  }

  private static void copy(File from, File to) throws IOException {
    add();
    Files.copy(from.toPath(), to.toPath(), StandardCopyOption.REPLACE_EXISTING);
    if (from.isDirectory()) {
      for (String name : from.list()) {
        copy(new File(from, name), new File(to, name));
      }
    }
  }

  private static synchronized void add() throws IOException {
    if (changesLeft == 0) {
      throw new IOException("No space left on device");
    }
    changesLeft--;
  }
}
