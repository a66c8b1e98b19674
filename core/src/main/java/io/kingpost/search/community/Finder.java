package io.kingpost.search.community;

import java.util.function.Consumer;

/** A method of finding the communities that hold the query vertices. Results come in any order. */
interface Finder {
  /** The least k at which there are communities. */
  int LOWEST_K = 3;

  /** Takes a distinct community, which is a community at each k from {@code fromK} to its own. */
  interface Visitor {
    void visit(Found community, int fromK);
  }

  /** Returns the communities at k, which is at least {@link #LOWEST_K}. */
  Source at(int k);

  /** Returns the highest k that has a community, or {@link #LOWEST_K} if none has. */
  int highestK();

  /** Lists the distinct communities of all levels. */
  void forEachDistinct(Visitor visitor);

  /** Communities that can be listed again and again. */
  interface Source {
    void forEach(Consumer<Found> visitor);
  }
}
