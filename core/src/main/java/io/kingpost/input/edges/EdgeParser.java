package io.kingpost.input.edges;

import io.kingpost.input.FormatException;
import io.kingpost.input.files.InputFile;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.Serializable;

/** Reads one file of one format, with what was learned from its start. Holds no state of a read. */
public interface EdgeParser extends Serializable {
  /** Says what the file was taken to be. */
  String description();

  /**
   * Reads the entries that begin at offsets from {@code start} up to {@code end}. That range is the
   * whole file unless the parser {@link #isSplittable}.
   */
  void read(InputFile file, Stores stores, long start, long end, Intake intake) throws IOException;

  /** Returns whether any entry can be read without those before it. */
  default boolean isSplittable() {
    return false;
  }

  /** Returns what to add to the line numbers of a read that starts at an offset. */
  default long linesBefore(InputFile file, Stores stores, long start) throws IOException {
    return 0;
  }

  /** Refuses a file whose number of entries, good and bad, is not the one that it declares. */
  default void checkCount(long entries) throws FormatException {}
}
