package io.kingpost.update;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.index.read.Graph;
import io.kingpost.index.read.Graph.Field;
import io.kingpost.store.Stores;
import io.kingpost.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a search can read from a snapshot, as lines of text. Communities go by their
 * fingerprints, so two indexes of one graph give the same lines whatever their ids.
 */
public final class Contents {
  private Contents() {}

  /** Describes the newest snapshot, which must pass the verifier. */
  public static List<String> of(String location) {
    IndexFolder folder = new IndexFolder(location, Stores.DEFAULT);
    try (IndexReader index =
        new IndexReader(folder, folder.manifest(OptionalLong.empty()), 64 << 20)) {
      Verifier.checkContents(index, line -> {});
      return of(index);
    }
  }

  public static List<String> of(IndexReader index) {
    Manifest manifest = index.manifest();
    Graph graph = index.graph();
    List<String> lines = new ArrayList<>();
    lines.add(
        manifest.vertices() + " vertices, " + manifest.edges() + " edges, " + manifest.truss());
    lines.add(graph.vertexCount() + " lists of " + graph.edgeCount() + " edges");
    for (int v = 0; v < graph.vertexCount(); v++) {
      String id = graph.id(v);
      lines.add(id + " is " + graph.vertex(id) + " at " + graph.firstArc(v));
      lines.add(id + " TARGET " + Arrays.toString(graph.read(v, Field.TARGET)));
      if (manifest.truss() != null) {
        for (Field field : List.of(Field.TRUSSNESS, Field.FOREST_PARENT, Field.FOREST_WEIGHT)) {
          lines.add(id + " " + field + " " + Arrays.toString(graph.read(v, field)));
        }
        CommunityTree tree = index.tree();
        lines.add(id + " in " + names(tree, graph.read(v, Field.COMMUNITY)).toList());
        assertThat(tree.leaves(v)).isSorted();
        lines.add(id + " leaves " + names(tree, tree.leaves(v)).sorted().toList());
      }
    }
    if (manifest.truss() != null) {
      CommunityTree tree = index.tree();
      IntStream.range(0, tree.size()).mapToObj(n -> describe(tree, n)).sorted().forEach(lines::add);
    }
    return lines;
  }

  private static Stream<String> names(CommunityTree tree, int... nodes) {
    return IntStream.of(nodes)
        .mapToObj(node -> node < 0 ? "none" : Long.toHexString(tree.fingerprint(node)));
  }

  private static String describe(CommunityTree tree, int node) {
    LongSummaryStatistics edges = new LongSummaryStatistics();
    tree.forEachEdge(
        node,
        (a, b, k) -> edges.accept(new SplittableRandom(Pairs.of(a, b)).nextLong() * k),
        () -> {});
    int[] inside = IntStream.rangeClosed(node, tree.lastDescendant(node)).toArray();
    return List.of(
            names(tree, node, tree.parent(node)).toList(),
            tree.k(node),
            tree.vertexCount(node),
            tree.edgeCount(node),
            Long.toHexString(tree.leastEdge(node)),
            edges.getCount(),
            edges.getSum(),
            names(tree, inside).sorted().toList())
        .toString();
  }
}
