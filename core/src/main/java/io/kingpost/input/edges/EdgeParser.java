package io.kingpost.input.edges;

import io.kingpost.input.FormatException;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** Reads one file of one format, with what was learned from its start. Holds no state of a read. */
public interface EdgeParser extends Serializable {
  /** Says what the file was taken to be. */
  String description();

  /** Returns the parser to read with, after a first pass over the file if the format needs one. */
  default EdgeParser prepare(InputFile file, Stores stores) throws IOException {
    return this;
  }

  /** Reads the edges on these lines. */
  void read(Lines lines, Intake intake) throws IOException;

  /** Returns whether any line can be read without those before it. */
  default boolean isSplittable() {
    return false;
  }

  /** Refuses a file whose number of entries, good and bad, is not the one that it declares. */
  default void checkCount(long entries) throws FormatException {}

  /** Returns whether the file is a table with names for its columns. */
  default boolean hasHeader() {
    return false;
  }

  /** Returns the column names of a table whose ends were chosen by place and not by name. */
  default List<String> unrecognisedHeader() {
    return List.of();
  }
}
