package io.kingpost.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * One file system. Paths are whole locations as {@link Stores#absolute} gives them, joined by "/".
 * Safe to share among threads. A missing file is a {@link FileNotFoundException} or a {@link
 * java.nio.file.NoSuchFileException}, and a failure that may pass is a {@link StoreFailure}.
 */
public interface Store extends FileOpener {
  /** A file or folder, and when it last changed, in milliseconds since 1970. */
  record Entry(String path, boolean folder, long bytes, long modified) implements Serializable {
    /** Returns the last part of the path. */
    public String name() {
      return path.substring(path.lastIndexOf('/') + 1);
    }
  }

  /** A file open for reads at any position, from any thread. */
  interface RandomInput extends Closeable {
    /** Fills {@code into} from {@code position}, or throws {@link EOFException}. */
    void read(long position, byte[] into) throws IOException;
  }

  /** What is known of the process that called {@link #hold}. */
  enum Holder {
    RUNNING,
    ENDED,
    UNKNOWN
  }

  /** Returns what is at a path, if anything is. */
  Optional<Entry> find(String path) throws IOException;

  /** Returns a folder's entries in no set order; none if it is missing. */
  List<Entry> list(String folder) throws IOException;

  /** Opens a file for one pass from {@code position} on. The stream is not buffered. */
  InputStream read(String path, long position) throws IOException;

  /** Returns the whole of a small file. */
  default byte[] readAll(String path) throws IOException {
    try (InputStream in = read(path, 0)) {
      return in.readAllBytes();
    }
  }

  /**
   * Creates a file and the folders above it. The stream is not buffered.
   *
   * @param durable whether closing the stream waits until the file would outlast a power cut
   */
  OutputStream create(String path, boolean durable) throws IOException;

  /** Creates or overwrites a small file, as {@link #create} does. */
  default void write(String path, byte[] content, boolean durable) throws IOException {
    try (OutputStream out = create(path, durable)) {
      out.write(content);
    }
  }

  /** Creates a folder and those above it. */
  void createFolder(String path) throws IOException;

  /** Refuses a place where {@link #createIfAbsent} is known to be unsafe. Writes nothing. */
  void checkCanPublish(String path) throws IOException;

  /**
   * Creates a uniquely named file that stands for this process until the result is closed. Refuses
   * a store that proves, on that file, to have no safe {@link #createIfAbsent}.
   *
   * @param draft another unique name in its folder, for a file that is not locked yet; others may
   *     delete that at any time
   */
  Closeable hold(String path, String draft) throws IOException;

  /** Returns what is known of a file's holder. That of a missing file has ended. */
  Holder holder(String path) throws IOException;

  /**
   * Makes a finished draft appear under a path beside it, in one step, unless a file is there. The
   * draft may remain.
   *
   * @return false if the path was taken, perhaps by an earlier try of this very call
   */
  boolean createIfAbsent(String path, String draft) throws IOException;

  /** Returns whether, once its draft is deleted, a {@link #createIfAbsent} can have no effect. */
  boolean takesDraftInOneStep(String path) throws IOException;

  /** Moves a finished draft to a path beside it, which is never free meanwhile. */
  void replace(String path, String draft) throws IOException;

  /** Deletes a file, or a folder with all that it holds. A missing path is no error. */
  void delete(String path) throws IOException;

  /** Deletes a folder unless it holds something. A missing one is no error. */
  void deleteIfEmpty(String folder) throws IOException;
}
