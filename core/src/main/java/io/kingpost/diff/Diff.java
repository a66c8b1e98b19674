package io.kingpost.diff;

import io.kingpost.export.CommunitiesAtK;
import io.kingpost.index.IndexReader;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.MemoryMeter;
import java.util.List;
import java.util.stream.Stream;

/**
 * What changed among the communities at one k between two snapshots. It compares edges by the ids
 * of their ends, so a compaction or a rebuild between the two makes no difference. For one thread.
 */
public final class Diff implements AutoCloseable {
  /** One of the two snapshots. */
  public record Side(IndexReader index, CommunitiesAtK communities) {
    public long snapshot() {
      return index.manifest().snapshot();
    }

    public Graph graph() {
      return index.graph();
    }
  }

  private final Side before;
  private final Side after;
  private final Overlaps overlaps;
  private final List<Change> changes;
  private final MemberChanges members;

  /**
   * Compares two snapshots, which stay open while this is in use, within the work space of the new
   * one.
   */
  public Diff(IndexReader from, IndexReader to, int k) {
    MemoryMeter meter = CommunitiesAtK.meter(to, "Comparing the snapshots");
    before = new Side(from, new CommunitiesAtK(from, k, meter));
    after = new Side(to, new CommunitiesAtK(to, k, meter));
    long communities = (long) before.communities.size() + after.communities.size();
    meter.hold(Grouping.BYTES_PER_COMMUNITY * communities);
    meter.hold(((long) from.graph().vertexCount() + to.graph().vertexCount()) / Byte.SIZE);
    Comparison edges =
        OverlayMerge.suits(from, to)
            ? OverlayMerge.compare(before, after, meter)
            : GraphMerge.compare(before, after, meter);
    overlaps = edges.overlaps();
    changes = Grouping.changes(before.communities, after.communities, overlaps);
    members = new MemberChanges(changes, meter.free());
    try {
      members.find(changes, before.communities, after.communities, edges);
    } catch (RuntimeException e) {
      members.close();
      throw e;
    }
  }

  public Side before() {
    return before;
  }

  public Side after() {
    return after;
  }

  /** Returns the changes by kind, and within a kind those with the most edges first. */
  public List<Change> changes() {
    return changes;
  }

  /** Returns how many communities have the same edges in both snapshots. */
  public int unchanged() {
    return after.communities.size() - changes.stream().mapToInt(c -> c.to().length).sum();
  }

  /** Returns, in id order, the vertices that only the new side of the change at a position has. */
  public Stream<String> added(int change) {
    return members.added(change).mapToObj(after.graph()::id);
  }

  /** As {@link #added}, for the old side. */
  public Stream<String> removed(int change) {
    return members.removed(change).mapToObj(before.graph()::id);
  }

  Overlaps overlaps() {
    return overlaps;
  }

  @Override
  public void close() {
    members.close();
  }
}
