package io.kingpost.update;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded batches of changes, of the shapes that users bring. */
public final class Batches {
  /** Edges to delete and then edges to insert. Some of either have no effect. */
  public record Batch(List<List<String>> deleted, List<List<String>> inserted) {}

  /** What a batch is mostly made of. */
  public enum Shape {
    /** Whole and worn cliques come, on old and new vertices, and the edges of a group go. */
    DENSE,
    /** Stars come and go, and a hub's neighbours are joined. */
    HUBS,
    /** Both, among scattered edges. */
    MIXED
  }

  private final List<List<String>> edges;
  private final List<String> ids;
  private final Random random;
  private final Batch batch = new Batch(new ArrayList<>(), new ArrayList<>());

  private Batches(List<List<String>> edges, Random random) {
    this.edges = edges;
    this.random = random;
    ids = new ArrayList<>(edges.stream().flatMap(List::stream).distinct().toList());
    IntStream.range(0, 6).forEach(i -> ids.add((i % 2 == 0 ? "n" : "") + random.nextInt(12)));
  }

  public static Batch draw(Shape shape, List<List<String>> edges, Random random) {
    Batches batches = new Batches(edges, random);
    for (int parts = 1 + random.nextInt(3); parts > 0; parts--) {
      if (shape != Shape.HUBS) {
        batches.group();
      }
      if (shape != Shape.DENSE) {
        batches.hub();
      }
    }
    if (shape == Shape.MIXED) {
      batches.scatter();
    }
    return batches.batch;
  }

  private List<String> some(int most) {
    Collections.shuffle(ids, random);
    return List.copyOf(ids.subList(0, Math.min(ids.size(), 2 + random.nextInt(most))));
  }

  private void add(String a, String b, double share, boolean insert) {
    if (random.nextDouble() < share) {
      (insert ? batch.inserted : batch.deleted).add(List.of(a, b));
    }
  }

  private void group() {
    boolean insert = random.nextBoolean();
    List<String> members = some(insert ? 12 : 24);
    double share = random.nextBoolean() ? 1 : random.nextDouble();
    for (int i = 0; i < members.size(); i++) {
      for (String other : members.subList(0, i)) {
        add(members.get(i), other, share, insert);
      }
    }
  }

  private void hub() {
    List<String> members = some(40);
    boolean insert = random.nextBoolean();
    for (int i = 1; i < members.size(); i++) {
      add(members.get(0), members.get(i), 1, insert);
      add(members.get(i - 1), members.get(i), 0.3, true);
    }
  }

  private void scatter() {
    edges.forEach(edge -> add(edge.get(0), edge.get(1), 0.15, false));
    for (int i = 0; i < 10; i++) {
      add(some(1).get(0), some(1).get(0), 1, true);
    }
  }
}
