package io.kingpost.truss.peel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.graph.Adjacency;
import io.kingpost.oracle.Edge;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SharedData;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.parallel.Workers;
import io.kingpost.truss.block.Stripe;
import io.kingpost.truss.bounds.BoundLowering;
import io.kingpost.truss.bounds.Cascade;
import io.kingpost.truss.bounds.Doubts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringTokenizer;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrussDecompositionTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void smallGraphsMatchTheOracle(int threads) {
    try (Workers workers = new Workers(threads)) {
      for (int seed = 0; seed < 150; seed++) {
        SmallGraph small = RandomGraphs.of(150L * threads + seed, seed % 15 == 0 ? 300 : 40);
        Oracle oracle = new Oracle(small);
        Adjacency graph = Adjacency.ofEdges(small.vertexCount(), small.ends(), workers);
        TrussDecomposition found = TrussDecomposition.of(graph, workers);
        assertThat(found.trussness())
            .as("seed %d", seed)
            .isEqualTo(byArc(graph, oracle::trussness));
        assertThat(found.triangles()).as("seed %d", seed).isEqualTo(oracle.triangles());
      }
    }
  }

  /**
   * These have a dense core to recount, hubs with lists past one batch and past the matrix's
   * columns, cliques of low degree, levels past one frontier, and edges for every owner.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void skewedGraphsMatchRepeatedSweeps(int seed) {
    Adjacency graph = skewed(new SplittableRandom(seed), seed % 2 == 0);
    int[] expected = bySweeps(graph);
    for (int threads = 1; threads <= 3; threads++) {
      assertThat(decompose(graph, threads).trussness())
          .as("%d threads", threads)
          .isEqualTo(expected);
    }
  }

  /** Many pages leave at once with the same neighbours, and take a menu's edges far down. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void sitesWhosePagesShareAMenuMatchRepeatedSweeps(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Edges edges = new Edges();
    int pages = 300;
    for (int site = 0; site < 40; site++) {
      int menu = random.nextInt(270);
      int length = random.nextInt(2, 30);
      edges.clique(menu, length - random.nextInt(2));
      int skipped = random.nextInt(3) * length;
      for (int end = pages + random.nextInt(100); pages < end; pages++) {
        for (int item = menu + random.nextInt(2) * length / 2; item < menu + length; item++) {
          edges.add(pages, skipped > 0 && random.nextInt(skipped) == 0 ? pages - 1 : item);
        }
      }
    }
    Adjacency graph = edges.build(pages);
    int[] expected = bySweeps(graph);
    for (int threads = 1; threads <= 3; threads++) {
      assertThat(decompose(graph, threads).trussness())
          .as("%d threads", threads)
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aWindowTellsApartOnlyItsOwnLevels(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Adjacency graph = skewed(random, seed % 2 == 0);
    int[] expected = bySweeps(graph);
    int kmax = Arrays.stream(expected).max().orElseThrow();
    try (Workers workers = new Workers(2)) {
      for (int i = 0; i < 6; i++) {
        int from = random.nextInt(3, kmax + 2);
        int to = from + random.nextInt(1, kmax);
        TrussDecomposition.Window window = new TrussDecomposition.Window(from, to);
        assertThat(TrussDecomposition.within(window, () -> graph, workers, share -> {}).trussness())
            .as("%s", window)
            .isEqualTo(
                Arrays.stream(expected).map(k -> Math.max(from - 1, Math.min(k, to))).toArray());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void mostArcsGetAWitnessThatClosesATriangleAtTheirTrussness(int seed) {
    Adjacency graph = skewed(new SplittableRandom(seed), seed % 2 == 0);
    int[] levels = bySweeps(graph);
    int[] witnesses;
    try (Workers workers = new Workers(2)) {
      witnesses =
          new PeeledGraph(TrussDecomposition.Window.ALL, () -> graph, workers, share -> {})
              .apexes()
              .witnesses(graph);
    }
    int[] found = IntStream.range(0, levels.length).filter(arc -> witnesses[arc] >= 0).toArray();
    for (int arc : found) {
      int witness = witnesses[arc];
      int target = graph.targets()[arc];
      int third = graph.seek(target, graph.targets()[witness]);
      assertThat(graph.sourceOf(witness, 0)).isEqualTo(graph.sourceOf(arc, 0));
      assertThat(third).isLessThan(graph.end(target));
      assertThat(graph.targets()[third]).isEqualTo(graph.targets()[witness]);
      assertThat(Math.min(levels[witness], levels[third])).isGreaterThanOrEqualTo(levels[arc]);
      assertThat(IntStream.iterate(arc, at -> at >= 0, at -> witnesses[at]).limit(levels.length))
          .doesNotHaveDuplicates();
    }
    assertThat((long) found.length)
        .isGreaterThan(Arrays.stream(levels).filter(k -> k > 2).count() / 2);
  }

  /** Bounds start at the degrees, and threads race over one copy of them. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void loweringBoundsOnThreadsEndsAtTheTrussness(int seed) {
    Adjacency graph = skewed(new SplittableRandom(seed), seed % 2 == 0);
    int[] start = byArc(graph, (u, v) -> Math.min(graph.degree(u), graph.degree(v)) + 1);
    char[] bounds = new char[start.length];
    byte[] flags = new byte[start.length];
    for (int arc = 0; arc < start.length; arc++) {
      bounds[arc] = (char) start[arc];
      flags[arc] = Doubts.DUE;
    }
    // Among a billion vertices, one bit of the marks stands for a thousand.
    int vertexCount = seed < 2 ? graph.vertexCount() : 1 << 30;
    try (Workers workers = new Workers(3)) {
      Doubts all = new Doubts(new Stripe(graph, bounds), flags);
      new Cascade(
              all,
              vertexCount,
              new BoundLowering.Rule(Integer.MAX_VALUE, true),
              workers,
              worker -> (arc, reverse, k) -> {})
          .run(Long.MAX_VALUE);
    }
    assertThat(CharBuffer.wrap(bounds).chars().toArray()).isEqualTo(bySweeps(graph));
  }

  @Test
  void graphsWithoutEdgesHaveNoTrussness() {
    assertThat(decompose(new Edges().build(0), 2).trussness()).isEmpty();
    assertThat(decompose(new Edges().build(5), 2).trussness()).isEmpty();
  }

  @Test
  void aStarWithOneClique() {
    Edges edges = new Edges().clique(0, 5);
    IntStream.range(5, 100_000).forEach(leaf -> edges.add(0, leaf));
    Adjacency graph = edges.build(100_000);
    assertThat(decompose(graph, 2).trussness())
        .isEqualTo(byArc(graph, (u, v) -> Math.max(u, v) < 5 ? 5 : 2));
  }

  @Test
  void aBookAndAStripOfTriangles() {
    Edges book = new Edges().add(0, 1);
    Edges strip = new Edges().add(0, 1);
    for (int v = 2; v < 100_002; v++) {
      book.add(0, v).add(1, v);
      strip.add(v - 2, v).add(v - 1, v);
    }
    for (Edges edges : List.of(book, strip)) {
      TrussDecomposition found = decompose(edges.build(100_002), 2);
      assertThat(found.triangles()).isEqualTo(100_000);
      assertThat(Arrays.stream(found.trussness()).distinct()).containsExactly(3);
    }
  }

  @Test
  void aCliqueOfMoreTrianglesThanAnIntHolds() {
    TrussDecomposition found = decompose(new Edges().clique(0, 2400).build(2400), 2);
    assertThat(found.triangles()).isEqualTo(2400L * 2399 * 2398 / 6).isGreaterThan(1L << 31);
    assertThat(Arrays.stream(found.trussness()).allMatch(k -> k == 2400)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "facebook_combined.txt.gz",
        "com-dblp.csv.gz",
        "cnr-2000.tsv.gz",
        "web-Stanford.tsv.gz",
        "digg-friends.tsv.gz",
        "as-caida20071105.txt",
        "government_edges.csv",
        "ca-HepPh.txt.gz",
        "soc-Epinions1.txt.gz",
        "email-Eu-core.txt"
      })
  void realGraphsGiveTheKnownFigures(String name) throws IOException {
    Map<String, Long> expected = SharedData.expected(name);
    TrussDecomposition found = decompose(read(SharedData.path("graphs/" + name)), 2);
    int[] trussness = found.trussness();
    int kmax = Arrays.stream(trussness).max().orElseThrow();
    assertThat(expected)
        .containsEntry("edges", trussness.length / 2L)
        .containsEntry("triangles", found.triangles())
        .containsEntry("kmax", (long) kmax)
        .containsEntry("kmax_edges", Arrays.stream(trussness).filter(k -> k == kmax).count() / 2)
        .containsEntry("trussness_sum", Arrays.stream(trussness).asLongStream().sum() / 2);
  }

  private static TrussDecomposition decompose(Adjacency graph, int threads) {
    try (Workers workers = new Workers(threads)) {
      return TrussDecomposition.of(graph, workers);
    }
  }

  private static int[] byArc(Adjacency graph, IntBinaryOperator trussness) {
    int[] byArc = new int[graph.arcCount()];
    for (int v = 0; v < graph.vertexCount(); v++) {
      for (int arc = graph.start(v); arc < graph.end(v); arc++) {
        byArc[arc] = trussness.applyAsInt(v, graph.targets()[arc]);
      }
    }
    return byArc;
  }

  /** The definition, over bit sets: drop each edge in too few triangles until none is left. */
  private static int[] bySweeps(Adjacency graph) {
    BitSet[] neighbours = new BitSet[graph.vertexCount()];
    Set<Edge> left = new LinkedHashSet<>();
    for (int v = 0; v < neighbours.length; v++) {
      neighbours[v] = new BitSet();
      for (int arc = graph.start(v); arc < graph.end(v); arc++) {
        neighbours[v].set(graph.targets()[arc]);
        left.add(Edge.of(v, graph.targets()[arc]));
      }
    }
    Map<Edge, Integer> trussness = new HashMap<>();
    BitSet apexes = new BitSet();
    for (int k = 2; !left.isEmpty(); ) {
      int before = left.size();
      for (Iterator<Edge> edges = left.iterator(); edges.hasNext(); ) {
        Edge edge = edges.next();
        apexes.clear();
        apexes.or(neighbours[edge.src()]);
        apexes.and(neighbours[edge.dst()]);
        if (apexes.cardinality() + 2 <= k) {
          neighbours[edge.src()].clear(edge.dst());
          neighbours[edge.dst()].clear(edge.src());
          trussness.put(edge, k);
          edges.remove();
        }
      }
      k += left.size() == before ? 1 : 0;
    }
    return byArc(graph, (u, v) -> requireNonNull(trussness.get(Edge.of(u, v))));
  }

  private static Adjacency skewed(SplittableRandom random, boolean withCliques) {
    int n = 5000;
    Edges edges = new Edges();
    for (int i = 0; i < 30_000; i++) {
      edges.add(
          (int) (n * Math.pow(random.nextDouble(), 4)),
          (int) (n * Math.pow(random.nextDouble(), 4)));
    }
    for (int v = 0; v < 3000; v++) {
      edges.add(random.nextInt(3), v).add(random.nextInt(6), v);
    }
    for (int i = 0; withCliques && i < 150; i++) {
      edges.clique(random.nextInt(n - 40), 3 + random.nextInt(1 + random.nextInt(30)));
    }
    return edges.build(n);
  }

  /** Reads lines that start with two small integers. */
  private static Adjacency read(Path file) throws IOException {
    Edges edges = new Edges();
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && Character.isDigit(line.charAt(0)))
          .map(line -> new StringTokenizer(line, " \t,"))
          .forEach(
              ids ->
                  edges.add(Integer.parseInt(ids.nextToken()), Integer.parseInt(ids.nextToken())));
    }
    return edges.build(edges.ends.intStream().max().orElseThrow() + 1);
  }

  private static final class Edges {
    final IntArrayList ends = new IntArrayList();

    Edges add(int u, int v) {
      if (u != v) {
        ends.add(u);
        ends.add(v);
      }
      return this;
    }

    Edges clique(int first, int size) {
      for (int u = first; u < first + size; u++) {
        for (int v = first; v < u; v++) {
          add(u, v);
        }
      }
      return this;
    }

    Adjacency build(int vertexCount) {
      try (Workers workers = new Workers(1)) {
        return Adjacency.ofEdges(vertexCount, ends.toIntArray(), workers);
      }
    }
  }
}
