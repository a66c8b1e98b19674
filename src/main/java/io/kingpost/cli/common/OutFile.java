package io.kingpost.cli.common;

import io.kingpost.KingpostException;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * The file of {@code --out}. It takes its name only when it is whole, so a failed run leaves the
 * earlier file as it was.
 */
public final class OutFile implements Closeable {
  private final Store store;
  private final String path;
  private final String draft;
  private final boolean device;
  private final OutputStream stream;
  private boolean whole;

  public OutFile(String location, Stores stores) {
    this(location, stores, "--out");
  }

  /** Opens the file of another option, which a failure then names. */
  public OutFile(String location, Stores stores, String flag) {
    path = Stores.absolute(location);
    store = stores.of(path);
    boolean local = Stores.isLocal(path);
    // A pipe, a device or a link must stay what it is.
    device =
        local
            && (Files.isSymbolicLink(Path.of(path))
                || (Files.exists(Path.of(path)) && !Files.isRegularFile(Path.of(path))));
    draft = device ? path : path + "." + UUID.randomUUID() + ".tmp";
    try {
      if (store.find(path).map(Store.Entry::folder).orElse(false)) {
        throw new IOException("it is a folder");
      }
      stream = store.create(draft, false);
    } catch (IOException e) {
      throw new KingpostException(
          KingpostException.Kind.BAD_INPUT,
          "Cannot write "
              + path
              + ": "
              + e.getMessage()
              + ". Give "
              + flag
              + " a file that you may write.",
          e);
    }
    if (local && !device) {
      new File(draft).deleteOnExit();
    }
  }

  public OutputStream stream() {
    return stream;
  }

  /** Gives the finished file its name. */
  public void keep() throws IOException {
    stream.close();
    if (!device) {
      store.replace(path, draft);
    }
    whole = true;
  }

  @Override
  public void close() throws IOException {
    if (!whole) {
      try {
        stream.close();
      } finally {
        if (!device) {
          store.delete(draft);
        }
      }
    }
  }
}
