package io.kingpost.update;

import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the edges that a new edge raises from trussness k to k + 1 (Jiang et al., Algorithm 5, with
 * early eviction). They are the largest set of edges of trussness k, the new one among them, each
 * of which is in k - 1 triangles of that set and of higher edges.
 *
 * <p>The search spreads from the new edge. An edge that falls short is evicted at once, which takes
 * triangles from its neighbours, and an edge is looked at only while a candidate still relies on
 * it.
 */
final class TrussIncrease {
  private enum State {
    /** Not counted yet; its {@code count} is how often candidates rely on it. */
    SEEN,
    /** The same, and in the queue. */
    QUEUED,
    /** Its {@code count} is the number of its triangles that have no evicted edge. */
    CANDIDATE,
    EVICTED
  }

  private static final class Mark {
    final long edge;
    State state = State.SEEN;
    int count;

    Mark(long edge) {
      this.edge = edge;
    }
  }

  /** Stands for every edge above k, which no step can change. */
  private final Mark higher = new Mark(-1);

  private final EdgeTriangles triangles;
  private final MemoryMeter memory;
  private final int k;
  private final Long2ObjectOpenHashMap<Mark> marks = new Long2ObjectOpenHashMap<>();

  /** Caches the marks by vertex and arc, since an edge is looked up once for each triangle. */
  private final Int2ObjectOpenHashMap<@Nullable Mark[]> byArc = new Int2ObjectOpenHashMap<>();

  private long arcSlots;
  private final ArrayDeque<Mark> queue = new ArrayDeque<>();
  private final ArrayDeque<Mark> failing = new ArrayDeque<>();
  private final List<Mark> counted = new ArrayList<>();

  /** The other two edges of each live triangle of the edge at hand. */
  private final List<Mark> partners = new ArrayList<>();

  private TrussIncrease(EdgeTriangles triangles, MemoryMeter memory, int k) {
    this.triangles = triangles;
    this.memory = memory;
    this.k = k;
  }

  /**
   * Returns the edges that rise above k, which are none unless the new edge is one.
   *
   * @param arrivals the edges that have just risen to k, the new one first; the others cannot rise
   *     again
   */
  static LongArrayList above(
      int k, LongArrayList arrivals, EdgeTriangles triangles, MemoryMeter memory) {
    return new TrussIncrease(triangles, memory, k).run(arrivals);
  }

  private LongArrayList run(LongArrayList arrivals) {
    for (int i = 1; i < arrivals.size(); i++) {
      mark(arrivals.getLong(i)).state = State.EVICTED;
    }
    Mark start = mark(arrivals.getLong(0));
    count(start);
    while (!queue.isEmpty() && start.state != State.EVICTED) {
      Mark next = queue.remove();
      if (next.count == 0) {
        next.state = State.SEEN;
      } else {
        count(next);
      }
      memory.require(2L * MemoryMeter.BYTES_PER_ENTRY * marks.size() + Integer.BYTES * arcSlots);
    }
    LongArrayList risen = new LongArrayList();
    for (Mark mark : counted) {
      if (mark.state == State.CANDIDATE && start.state == State.CANDIDATE) {
        risen.add(mark.edge);
      }
    }
    return risen;
  }

  private Mark mark(long edge) {
    Mark mark = marks.get(edge);
    if (mark == null) {
      mark = new Mark(edge);
      marks.put(edge, mark);
    }
    return mark;
  }

  private Mark mark(ArcList list, int arc, @Nullable Mark[] known) {
    if (list.trussness[arc] > k) {
      return higher;
    }
    Mark mark = known[arc];
    if (mark == null) {
      mark = mark(list.edge(arc));
      known[arc] = mark;
    }
    return mark;
  }

  private @Nullable Mark[] marksOf(ArcList list) {
    @Nullable Mark[] known = byArc.get(list.vertex);
    if (known == null) {
      known = new Mark[list.size()];
      byArc.put(list.vertex, known);
      arcSlots += known.length;
    }
    return known;
  }

  private void findPartners(Mark mark) {
    partners.clear();
    int count = triangles.find(mark.edge, k);
    @Nullable Mark[] atLeft = marksOf(triangles.left());
    @Nullable Mark[] atRight = marksOf(triangles.right());
    for (int t = 0; t < count; t++) {
      Mark left = mark(triangles.left(), triangles.leftArc(t), atLeft);
      Mark right = mark(triangles.right(), triangles.rightArc(t), atRight);
      if (left.state != State.EVICTED && right.state != State.EVICTED) {
        partners.add(left);
        partners.add(right);
      }
    }
  }

  private void count(Mark mark) {
    findPartners(mark);
    if (partners.size() / 2 < k - 1) {
      evict(mark);
      while (!failing.isEmpty()) {
        Mark next = failing.remove();
        findPartners(next);
        evict(next);
      }
      return;
    }
    mark.state = State.CANDIDATE;
    mark.count = partners.size() / 2;
    counted.add(mark);
    for (Mark partner : partners) {
      if (partner != higher && partner.state != State.CANDIDATE) {
        partner.count++;
        if (partner.state == State.SEEN) {
          partner.state = State.QUEUED;
          queue.add(partner);
        }
      }
    }
  }

  /** Takes away the triangles in {@link #partners}, which are those of this edge. */
  private void evict(Mark mark) {
    for (int i = 0; i < partners.size(); i++) {
      Mark partner = partners.get(i);
      if (partner.state == State.CANDIDATE) {
        if (partner.count-- == k - 1) {
          failing.add(partner);
        }
      } else if (partner != higher) {
        partner.count -= reliance(mark) + reliance(partners.get(i ^ 1));
      }
    }
    mark.state = State.EVICTED;
  }

  private static int reliance(Mark mark) {
    return mark.state == State.CANDIDATE ? 1 : 0;
  }
}
