package io.kingpost.store;

import java.io.IOException;

/** The part of a store that a table needs. */
public interface FileOpener {
  /** Opens a file for reads at any position. */
  Store.RandomInput open(String path) throws IOException;
}
