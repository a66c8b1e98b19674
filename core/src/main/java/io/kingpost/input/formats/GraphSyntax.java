package io.kingpost.input.formats;

import io.kingpost.input.FormatException;
import io.kingpost.input.files.InputFile;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A format that declares vertices, which may have labels, and names them in edges by their keys.
 */
interface GraphSyntax extends Serializable {
  /** Takes what a file declares, in the file's order. */
  interface Listener {
    /** Takes a vertex; its label is null if it has none. */
    void vertex(String key, @Nullable String label, long line) throws FormatException;

    /** Takes an edge; its weight is null if it has none or none was asked for. */
    void edge(String source, String target, @Nullable String weight, long line)
        throws FormatException;

    /** Takes an entry that is wrong, and that the rest of the file can be read without. */
    void bad(long line, String reason) throws FormatException;
  }

  String description();

  /** Returns whether Kingpost wrote the file, in which case 12.0 is not 12. */
  default boolean hasExactIds() {
    return false;
  }

  /** Reads a whole file. */
  void scan(InputFile file, Stores stores, Listener listener) throws IOException;
}
