package io.kingpost;

import java.util.OptionalLong;

/**
 * The kmax-truss: all edges of the highest trussness, as one result even where they are not
 * connected. Its {@link #k} is kmax. In a graph with no triangle that is 2, and every edge is in
 * it. A computed one keeps its edges in scratch space until it is closed.
 *
 * <p>Kingpost implements this interface, and may add methods to it.
 */
public interface MaxTruss extends Community, AutoCloseable {
  /**
   * Returns the bytes that finding it read from the index and from scratch files. Pages that were
   * cached cost nothing, and index pages that other threads read meanwhile are included.
   */
  long bytesRead();

  /** Returns the bytes that finding it, and saving it, wrote to scratch files and the index. */
  long bytesWritten();

  /** Returns the snapshot that holds it, if the query asked to save it. */
  OptionalLong savedIn();

  /** Deletes its scratch files. Its counts remain, but it may no longer be listed. */
  @Override
  void close();
}
