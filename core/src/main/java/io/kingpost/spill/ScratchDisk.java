package io.kingpost.spill;

import io.kingpost.KingpostException;
import io.kingpost.store.StoreFailure;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes temporary files, and counts the bytes that move to and from them. */
public final class ScratchDisk {
  /** Opens a new file that goes when it is closed. */
  @FunctionalInterface
  public interface Opener {
    RandomAccessFile open(Path folder) throws IOException;
  }

  private final Path folder;
  private final Opener opener;
  long bytesRead;
  long bytesWritten;

  /** Puts the files under {@code java.io.tmpdir}. */
  public ScratchDisk() {
    this(Path.of(System.getProperty("java.io.tmpdir")), ScratchDisk::openUnlinked);
  }

  public ScratchDisk(Path folder, Opener opener) {
    this.folder = folder;
    this.opener = opener;
  }

  /**
   * Opens a file that has no name while it is open, so that it goes however the process ends. It is
   * no channel, because an interrupt closes a channel under every thread that shares it.
   */
  public static RandomAccessFile openUnlinked(Path folder) throws IOException {
    File name = Files.createTempFile(folder, "kingpost-", ".spill").toFile();
    try {
      return new RandomAccessFile(name, "rw");
    } finally {
      if (!name.delete()) {
        name.deleteOnExit();
      }
    }
  }

  public long bytesRead() {
    return bytesRead;
  }

  public long bytesWritten() {
    return bytesWritten;
  }

  RandomAccessFile open() throws IOException {
    return opener.open(folder);
  }

  RuntimeException failure(IOException e) {
    return new KingpostException(
        KingpostException.Kind.BAD_INPUT,
        "Cannot use scratch space in "
            + folder
            + ": "
            + e
            + ". Free some room, raise memory(), or set -Djava.io.tmpdir in KINGPOST_JAVA_OPTS.",
        StoreFailure.classify(e));
  }
}
