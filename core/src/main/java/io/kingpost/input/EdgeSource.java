package io.kingpost.input;

import io.kingpost.store.Stores;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** The edges of a graph, in splits that tasks read independently of each other. */
public interface EdgeSource {
  /** A share of the input that one task reads from start to end. */
  interface Split extends Serializable {
    /** Returns about how many bytes it holds, as stored. */
    long bytes();

    /**
     * Hands its edges to a sink.
     *
     * @throws io.kingpost.KingpostException if it is unreadable or has a bad line
     */
    Report read(Stores stores, EdgeSink sink);
  }

  /** What reading a split found besides edges. It stays small whatever the split holds. */
  interface Report extends Serializable {
    /** Returns how many bad lines were skipped. */
    long skippedLines();

    /** Returns how many edges were left out for weighing less than the least weight. */
    default long lightEdges() {
      return 0;
    }

    /** Returns lines to show to the user, such as the first few bad lines that were skipped. */
    List<String> notes();
  }

  /** Returns lines that tell the user what the input was taken to be. */
  List<String> description();

  /** Returns a text that changes whenever the edges might, if there is one. */
  default Optional<String> identity() {
    return Optional.empty();
  }

  /** Returns the splits. */
  List<Split> splits();

  /**
   * Checks the guesses made from the start of each file against the whole of it.
   *
   * @param reports one for each split, in order
   * @return a source to read in place of this one, if a guess was wrong; its own reports need the
   *     same check
   * @throws io.kingpost.KingpostException for a fault that only the whole of a file shows
   */
  Optional<EdgeSource> revised(List<Report> reports);
}
