package io.kingpost.input;

/**
 * Takes edges as a reader finds them, loops and repeats included. An id may come by either method:
 * the number 7 and the text "7" are one vertex.
 */
public interface EdgeSink {
  /** Takes an edge between two plain integers. This is the fast way. */
  void edge(long source, long target);

  /**
   * Takes an edge between two ids, each a range of valid UTF-8, trimmed, not empty and at most
   * {@link io.kingpost.graph.IdOrder#MAX_ID_BYTES} long. The sink keeps no reference to the bytes.
   */
  void edge(byte[] bytes, int sourceFrom, int sourceTo, int targetFrom, int targetTo);

  /**
   * Takes a row's {@link InputOptions#cells}, before its weight and its edge. Each is a range of
   * trimmed UTF-8, and is empty for a missing value. The sink keeps no reference to the arrays.
   *
   * @return false to leave the row out
   * @throws IllegalArgumentException to make the row a bad line, with the message as the reason
   */
  default boolean cells(byte[] bytes, int[] from, int[] to) {
    return true;
  }

  /**
   * Takes the weight of the next edge, if a weight column is given.
   *
   * @throws IllegalArgumentException as {@link #cells} does
   */
  default void weight(double weight) {}
}
