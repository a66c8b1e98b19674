package io.kingpost.diff;

import java.util.Locale;

/**
 * A connected group of old and new communities, where two are connected if they share an edge. Both
 * lists hold numbers of {@link io.kingpost.export.CommunitiesAtK}, in the order of their ids.
 */
public record Change(int[] from, int[] to) {
  /** What happened to the old communities. */
  public enum Kind {
    NEW,
    GONE,
    CHANGED,
    MERGED,
    SPLIT,
    REGROUPED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Kind kind() {
    if (from.length == 0 || to.length == 0) {
      return from.length == 0 ? Kind.NEW : Kind.GONE;
    } else if (from.length == 1) {
      return to.length == 1 ? Kind.CHANGED : Kind.SPLIT;
    }
    return to.length == 1 ? Kind.MERGED : Kind.REGROUPED;
  }
}
