package io.kingpost.search.community;

import java.util.function.Consumer;

/** A method of finding the communities that hold the query vertices. Results come in any order. */
interface Finder {
  /** The least k at which there are truss communities. */
  int LOWEST_K = 3;

  /** Takes a distinct community, which is a community at each k from {@code fromK} to its own. */
  interface Visitor {
    void visit(Found community, int fromK);
  }

  /** Communities that can be listed again and again. */
  interface Source {
    void forEach(Consumer<Found> visitor);
  }

  /** Returns the communities at k, which is at least 2. */
  Source at(int k);

  /** Returns the communities at the highest k at which a filter accepts one. */
  Source highest(Filter filter);

  /** Returns again the community of a {@link Found#handle}. */
  Found restore(long handle);

  /** A finder of truss communities, for which all levels together cost little more than one. */
  interface OfTrusses extends Finder {
    /** Returns the highest k that has a community, or {@link #LOWEST_K} if none has. */
    int highestK();

    /** Lists the distinct communities of all levels. */
    void forEachDistinct(Visitor visitor);

    @Override
    default Source highest(Filter filter) {
      if (filter.acceptsAll()) {
        return at(highestK());
      }
      int[] highest = {LOWEST_K};
      forEachDistinct(
          (community, fromK) -> {
            if (community.k() > highest[0] && filter.accepts(community)) {
              highest[0] = community.k();
            }
          });
      return at(highest[0]);
    }
  }
}
