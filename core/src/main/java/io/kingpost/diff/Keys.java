package io.kingpost.diff;

import static io.kingpost.export.TableColumn.required;

import io.kingpost.export.CellWriter;
import io.kingpost.export.CommunitiesAtK;
import io.kingpost.export.TableColumn;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A name for each community at k that lasts from one snapshot to the next.
 *
 * <p>A new key is made of the snapshot's number and the community's id, as in {@code s7c12}. An
 * index never uses a snapshot's number twice, so a key that has been retired cannot come back, and
 * a run that is repeated gives the same keys.
 */
public final class Keys {
  /** The columns of a file of keys. */
  public static final List<TableColumn> COLUMNS =
      List.of(required("id", TableColumn.Type.INT), required("key", TableColumn.Type.TEXT));

  private final CommunitiesAtK communities;
  private final String[] keys;

  Keys(CommunitiesAtK communities, String[] keys) {
    this.communities = communities;
    this.keys = keys;
  }

  /** Gives every community of a snapshot a new key. */
  public static Keys fresh(Diff.Side side) {
    String[] keys = new String[side.communities().size()];
    Arrays.setAll(keys, community -> newKey(side, community));
    return new Keys(side.communities(), keys);
  }

  private static String newKey(Diff.Side side, int community) {
    return "s" + side.snapshot() + "c" + side.communities().id(community);
  }

  public String of(int community) {
    return keys[community];
  }

  /**
   * Returns the keys of the new snapshot, given that these are of the old. Each key is offered to
   * the successor that shares the most edges with its community. Of several offers a successor
   * takes the one that shares the most, and the other keys are retired.
   */
  public Keys carriedThrough(Diff diff) {
    CommunitiesAtK successors = diff.after().communities();
    Best heirs = new Best(keys.length, successors);
    diff.overlaps().forEach(heirs::offer);
    Best forebears = new Best(successors.size(), communities);
    for (int community = 0; community < keys.length; community++) {
      if (heirs.edges[community] > 0) {
        forebears.offer(heirs.chosen[community], community, heirs.edges[community]);
      }
    }
    Set<String> used = new HashSet<>(Arrays.asList(keys));
    String[] next = new String[successors.size()];
    for (int community = 0; community < next.length; community++) {
      if (forebears.edges[community] > 0) {
        next[community] = keys[forebears.chosen[community]];
      } else {
        next[community] = newKey(diff.after(), community);
        // The user's own keys may have the form of ours.
        while (used.contains(next[community])) {
          next[community] += "x";
        }
      }
    }
    return new Keys(successors, next);
  }

  /** For each community of one side, the candidate of the other with which it shares the most. */
  private static final class Best {
    final int[] chosen;
    final long[] edges;
    private final CommunitiesAtK candidates;

    Best(int size, CommunitiesAtK candidates) {
      chosen = new int[size];
      edges = new long[size];
      this.candidates = candidates;
    }

    /** A tie goes to the candidate with the least edge, which does not depend on their ids. */
    void offer(int community, int candidate, long shared) {
      if (shared > edges[community]
          || (shared == edges[community] && leastEdge(candidate) < leastEdge(chosen[community]))) {
        chosen[community] = candidate;
        edges[community] = shared;
      }
    }

    private long leastEdge(int candidate) {
      return candidates.tree().leastEdge(candidates.node(candidate));
    }
  }

  /** Writes the rows of {@link #COLUMNS}. */
  public void write(CellWriter out) {
    for (int community = 0; community < keys.length; community++) {
      out.number(communities.id(community)).text(keys[community]);
    }
  }
}
