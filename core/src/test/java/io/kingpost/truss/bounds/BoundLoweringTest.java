package io.kingpost.truss.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.parallel.Workers;
import io.kingpost.truss.block.Share;
import io.kingpost.truss.block.Stripe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Plays on one thread the orders of events that threads meet only once in millions of checks. */
class BoundLoweringTest {
  @Test
  void anotherEdgeFallsBetweenAWriteAndTheReadsAfterIt() {
    endsAtTheTrussness(race -> race.overlap = true);
  }

  /** A thread that raises a flag can undo the clearing by the thread that checks the arc. */
  @Test
  void aFlagIsLeftRaisedAfterItsCheck() {
    endsAtTheTrussness(race -> race.staleFlags = true);
  }

  private static void endsAtTheTrussness(Consumer<Race> kind) {
    for (int seed = 0; seed < 300; seed++) {
      SmallGraph small = RandomGraphs.of(seed, 24);
      Oracle oracle = new Oracle(small);
      Adjacency graph = Adjacency.ofEdges(small.vertexCount(), small.ends(), new Workers(1));
      Race race = new Race(graph, new SplittableRandom(seed));
      kind.accept(race);
      race.run();
      for (int arc = 0; arc < graph.arcCount(); arc++) {
        assertThat((int) race.all.stripe().levels()[arc])
            .as("seed %d", seed)
            .isEqualTo(oracle.trussness(graph.sourceOf(arc, 0), graph.targets()[arc]));
      }
    }
  }

  /** Checks one arc at a time, and like a cascade only those that it has been told of. */
  private static final class Race {
    final Doubts all;
    boolean overlap;
    boolean staleFlags;

    private final SplittableRandom random;
    private final List<Integer> queue = new ArrayList<>();

    Race(Adjacency graph, SplittableRandom random) {
      this.random = random;
      char[] bounds = new char[graph.arcCount()];
      Arrays.fill(bounds, (char) graph.vertexCount());
      all = new Doubts(new Stripe(graph, bounds), new byte[bounds.length]);
      for (int arc = 0; arc < bounds.length; arc++) {
        all.flags()[arc] = Doubts.DUE;
        queue.add(arc);
      }
    }

    void run() {
      BoundLowering second = sweep((arc, reverse, bound) -> {});
      BoundLowering first =
          sweep(
              (arc, reverse, bound) -> {
                for (int i = 0; overlap && i < 8; i++) {
                  checkOne(second, arc);
                }
              });
      while (!queue.isEmpty()) {
        checkOne(first, -1);
      }
    }

    private BoundLowering sweep(BoundListener listener) {
      return new BoundLowering(
          all,
          all,
          new CommonNeighbours(all.stripe().lists().vertexCount()),
          new BoundLowering.Rule(Integer.MAX_VALUE, true),
          listener,
          (near, arc) -> {
            if (!queue.contains(arc)) {
              queue.add(arc);
            }
          });
    }

    private void checkOne(BoundLowering sweep, int busyArc) {
      int place = random.nextInt(Math.max(1, queue.size()));
      if (place < queue.size() && queue.get(place) != busyArc) {
        int arc = queue.remove(place);
        sweep.add(arc, arc + 1, Share.ALL);
        sweep.flush();
        if (staleFlags) {
          all.flags()[arc] = Doubts.LOSS;
        }
      }
    }
  }
}
