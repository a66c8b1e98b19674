package io.kingpost.input.files;

import io.kingpost.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;

/** A file inside another: a member of a zip archive, or a sheet of a workbook. */
public interface Member extends Serializable {
  /** Returns what follows the "!" in its path. */
  String name();

  /** Opens its content. */
  InputStream open(Store store, String archive) throws IOException;
}
