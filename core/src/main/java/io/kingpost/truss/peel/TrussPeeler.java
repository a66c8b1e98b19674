package io.kingpost.truss.peel;

import io.kingpost.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;

/**
 * Peels a graph level by level. At level s, a round removes a <i>frontier</i> of edges in at most s
 * triangles, and the edges that this brings down to s are due next. An edge removed at level s has
 * trussness s + 2.
 *
 * <p>A round alternates two parallel steps that need no atomic operation: threads find the broken
 * triangles while nothing changes, and then each subtracts the losses of the edges that it owns.
 * Vertices that lose all their edges go first, to the {@link VertexBreaker}. Where what remains is
 * small and dense, a round counts its triangles afresh instead.
 */
final class TrussPeeler {
  /** At least so many levels share one pass over the remaining edges. */
  private static final int LEVELS_AHEAD = 8;

  /** About how many triangles a thread takes at a time, and how many shares make a step. */
  private static final int SHARE_TRIANGLES = 8192;

  private static final int SHARES_PER_WORKER = 48;

  /** Starting on an edge takes about as long as breaking so many triangles. */
  private static final int TRIANGLES_PER_EDGE = 32;

  /** Breaking a triangle takes about as long as a recount takes over so many words. */
  private static final int WORDS_PER_TRIANGLE = 16;

  /** A loop over fewer items is not worth calling the other threads. */
  private static final int LEAST_PARALLEL_WORK = 256;

  /** Fewer vertices that leave whole have too little in common to be taken together. */
  private static final int LEAST_EMPTIED = 4;

  private final RankedGraph graph;
  private final Workers workers;
  private final LiveLists live;
  private final Frontier frontier;
  private final TriangleBreaker.Buffers[] buffers;
  private final SupportQueue[] queues;

  /** By edge: its live triangles, and once it is gone its trussness. */
  private final int[] support;

  private int horizon;
  private int level;

  private TrussPeeler(RankedGraph graph, int[] support, Workers workers) {
    this.graph = graph;
    this.support = support;
    this.workers = workers;
    int owners = Integer.highestOneBit(2 * workers.count() - 1);
    live = new LiveLists(graph, workers);
    frontier = new Frontier(graph, live, owners);
    queues = SupportQueue.parts(owners, support, live);
    buffers = new TriangleBreaker.Buffers[workers.count()];
    for (int worker = 0; worker < buffers.length; worker++) {
      buffers[worker] = new TriangleBreaker.Buffers(graph.vertexCount, owners);
    }
  }

  /** Replaces each edge's support by its trussness within a window. Shuffles each of the lists. */
  static void peel(
      RankedGraph graph,
      int[] support,
      TrussDecomposition.Window levels,
      Workers workers,
      DoubleConsumer progress) {
    new TrussPeeler(graph, support, workers).peel(levels, progress);
  }

  private void peel(TrussDecomposition.Window levels, DoubleConsumer progress) {
    // The first level removes all that lies below the window.
    level = levels.from() - 4;
    while (live.count() > 0) {
      openNextLevel();
      if (level + 2 >= levels.to()) {
        for (int e = 0; e < support.length; e++) {
          support[e] = live.state[e] == LiveLists.LIVE ? levels.to() : support[e];
        }
        return;
      }
      while (dueCount() > 0) {
        runRound();
      }
      progress.accept(1 - (double) live.count() / support.length);
    }
  }

  private void openNextLevel() {
    level++;
    while (level >= horizon) {
      level = Math.max(level, moveHorizon());
    }
    openLevel();
  }

  /** Sets the horizon a few levels ahead, and returns the least support. */
  private int moveHorizon() {
    horizon = level + LEVELS_AHEAD + level / 8;
    int endEdge = live.endEdge();
    int[] byOwner = new int[queues.length];
    forEachOwner(endEdge, owner -> byOwner[owner] = queues[owner].moveHorizon(horizon, endEdge));
    int least = Integer.MAX_VALUE;
    for (int value : byOwner) {
      least = Math.min(least, value);
    }
    return least;
  }

  private void openLevel() {
    int endEdge = live.endEdge();
    forEachOwner(endEdge / Long.SIZE, owner -> queues[owner].open(level, endEdge));
  }

  private int dueCount() {
    int count = 0;
    for (SupportQueue queue : queues) {
      count += queue.due.size();
    }
    return count;
  }

  private void runRound() {
    int due = dueCount();
    int liveRanks = graph.lower(live.endEdge() - 1) + 1;
    if (level == 0 || due == live.count()) {
      dropDueEdges(); // They are in no triangle, or leave no edge to lose one.
    } else if (recountIsCheaper(due, liveRanks)) {
      dropDueEdges();
      DenseCore.count(graph, liveRanks, live.state, support, workers);
      moveHorizon();
      openLevel();
    } else {
      takeFrontier();
      forEach(2, frontier.size(), this::prepareFrontier);
      breakAtEmptiedVertices();
      breakTriangles();
      removeFrontier();
    }
    if (live.count() > 0) {
      live.compact(workers);
    }
  }

  private boolean recountIsCheaper(int due, int liveRanks) {
    long recount = DenseCore.cost(liveRanks, live.count() - due) + 4L * live.endEdge();
    return liveRanks <= DenseCore.maxSize(graph)
        && recount / WORDS_PER_TRIANGLE < (long) level * due;
  }

  /** Removes the due edges without looking for their triangles. */
  private void dropDueEdges() {
    while (dueCount() > 0) {
      takeFrontier();
      frontier.shortenLists();
      removeFrontier();
    }
  }

  private void takeFrontier() {
    frontier.allot(queues);
    forEachOwner(frontier.size(), owner -> frontier.take(queues[owner]));
  }

  /** The two parts need nothing from each other. */
  private void prepareFrontier(int part) {
    if (part == 0) {
      frontier.shortenLists();
    } else {
      frontier.groupByHigher();
    }
  }

  private void removeFrontier() {
    forEachOwner(frontier.size(), owner -> frontier.remove(owner, support, level + 2));
  }

  private void breakAtEmptiedVertices() {
    int count = live.emptiedCount();
    if (count < LEAST_EMPTIED) {
      return;
    }
    int share = VertexBreaker.BATCH * (1 + count / (VertexBreaker.BATCH * SHARES_PER_WORKER));
    IntArrayList[] fallen = new IntArrayList[(count - 1) / share + 1];
    workers.forRanges(
        count,
        share,
        (worker, from, to) -> {
          fallen[from / share] = new IntArrayList();
          new VertexBreaker(graph, live, level, buffers[worker].marks())
              .breakAll(from, to, queues[0], fallen[from / share]);
        });
    forEachOwner(
        count,
        owner -> {
          for (IntArrayList edges : fallen) {
            queues[owner].takeFallen(edges);
          }
        });
  }

  /** Goes in steps, so that the losses that wait to be subtracted take little memory. */
  private void breakTriangles() {
    int fullShare = Math.max(4, SHARE_TRIANGLES / (level + TRIANGLES_PER_EDGE));
    int step = fullShare * SHARES_PER_WORKER * workers.count();
    for (int first = 0; first < frontier.size(); first += step) {
      int count = Math.min(step, frontier.size() - first);
      // A short step is cut finer, so that the threads end together.
      int share = Math.min(fullShare, 1 + fullShare / 16 + count / (6 * workers.count()));
      findLosses(first, count, share);
      forEachOwner((long) count * level, this::subtractLosses);
    }
  }

  private void findLosses(int first, int count, int share) {
    TriangleBreaker[] breakers = new TriangleBreaker[workers.count()];
    workers.forRanges(
        count,
        share,
        (worker, from, to) -> {
          if (breakers[worker] == null) {
            breakers[worker] = new TriangleBreaker(graph, live, buffers[worker]);
          }
          int end = frontier.dropSettled(first + from, first + to);
          breakers[worker].breakAll(frontier, first + from, end);
        });
    for (TriangleBreaker breaker : breakers) {
      if (breaker != null) {
        breaker.endGroup();
      }
    }
  }

  private void subtractLosses(int owner) {
    for (TriangleBreaker.Buffers found : buffers) {
      found.losses().drainTo(queues[owner]);
    }
  }

  private void forEachOwner(long work, IntConsumer body) {
    forEach(queues.length, work, body);
  }

  private void forEach(int parts, long work, IntConsumer body) {
    if (work >= LEAST_PARALLEL_WORK) {
      workers.forEachPart(parts, body);
    } else {
      for (int part = 0; part < parts; part++) {
        body.accept(part);
      }
    }
  }
}
