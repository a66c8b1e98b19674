package io.kingpost.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * One file system. Paths are whole locations as {@link Stores#absolute} gives them, joined by "/".
 * Safe to share among threads. A missing file is a {@link FileNotFoundException} or a {@link
 * NoSuchFileException}.
 */
public interface Store {
  /** A file or folder. */
  record Entry(String path, boolean folder, long bytes) implements Serializable {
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

  /** Returns what is at a path, if anything is. */
  Optional<Entry> find(String path) throws IOException;

  /** Returns a folder's entries in no set order; none if it is missing. */
  List<Entry> list(String folder) throws IOException;

  /** Opens a file for one pass from {@code position} on. The stream is not buffered. */
  InputStream read(String path, long position) throws IOException;

  /** Opens a file for reads at any position. */
  RandomInput open(String path) throws IOException;

  /**
   * Creates a file and the folders above it. The stream is not buffered.
   *
   * @param durable whether closing the stream waits until the file would outlast a power cut
   */
  OutputStream create(String path, boolean durable) throws IOException;

  /**
   * Makes a whole file appear in one step, unless one is there.
   *
   * @return false if the path was taken, in which case nothing changed
   */
  boolean createIfAbsent(String path, byte[] content) throws IOException;

  /** Deletes a file, or a folder with all that it holds. A missing path is no error. */
  void delete(String path) throws IOException;
}
