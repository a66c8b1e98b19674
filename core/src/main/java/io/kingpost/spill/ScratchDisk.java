package io.kingpost.spill;

import io.kingpost.KingpostException;
import io.kingpost.store.StoreFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Makes temporary files, and counts the bytes that move to and from them. */
public final class ScratchDisk {
  /** Opens a new file that goes when it is closed. */
  @FunctionalInterface
  public interface Opener {
    FileChannel open(Path folder) throws IOException;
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

  /** Opens a file that has no name while it is open, so that it goes however the process ends. */
  public static FileChannel openUnlinked(Path folder) throws IOException {
    return FileChannel.open(
        Files.createTempFile(folder, "kingpost-", ".spill"),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  public long bytesRead() {
    return bytesRead;
  }

  public long bytesWritten() {
    return bytesWritten;
  }

  FileChannel open() throws IOException {
    return opener.open(folder);
  }

  RuntimeException failure(IOException e) {
    if (e instanceof ClosedByInterruptException) {
      return new UncheckedIOException("The thread was interrupted", e);
    }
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
