package io.kingpost.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kingpost.Snapshot;
import io.kingpost.text.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a suite works with: the graphs, the product, the peers, the release and the report. */
final class Bench implements AutoCloseable {
  private static final Path HOME = Path.of(System.getProperty("kingpost.home", ""));

  /** Up to this ratio of two times, they are level within the noise of a run. */
  static final double LEVEL = 1.1;

  final Graphs graphs;
  final Report report;

  private final Map<String, String> peers;
  private final @Nullable String master;
  private final int runs;
  private final Path scratch;
  private final Map<String, Path> indexes = new HashMap<>();
  private final Map<String, Path> plainFiles = new HashMap<>();
  private final AtomicInteger paths;
  private final Path home;
  private final Map<String, String> environment;
  private final @Nullable Path release;

  Bench(
      Graphs graphs,
      Map<String, String> peers,
      @Nullable String master,
      @Nullable Path release,
      int runs,
      Path scratch,
      Report report) {
    this.graphs = graphs;
    this.peers = peers;
    this.master = master;
    this.runs = runs;
    this.scratch = scratch;
    this.report = report;
    this.release = release;
    home = HOME;
    environment = Map.of();
    paths = new AtomicInteger();
  }

  private Bench(Bench other, Path home, Map<String, String> environment) {
    graphs = other.graphs;
    peers = other.peers;
    master = other.master;
    runs = other.runs;
    scratch = other.scratch;
    report = other.report;
    release = other.release;
    paths = other.paths;
    this.home = home;
    this.environment = environment;
  }

  /** Returns a bench whose product is the release, or none if that was not given. */
  List<Bench> release() {
    return release == null ? List.of() : List.of(new Bench(this, release, environment));
  }

  /** Returns a bench that runs the product with some environment variables. */
  Bench with(Map<String, String> variables) {
    return new Bench(this, home, variables);
  }

  Optional<String> master() {
    return Optional.ofNullable(master);
  }

  /** Repeats a trial --runs times. Its rivals take turns, so a slow spell falls on all of them. */
  Samples repeat(Samples.Trial trial) throws IOException {
    Samples samples = new Samples();
    for (int run = 0; run < runs; run++) {
      trial.run(samples);
    }
    return samples;
  }

  /** Returns a path that nothing has yet, and that is deleted when the benchmark ends. */
  Path newPath(String name) {
    return scratch.resolve(paths.incrementAndGet() + "-" + name);
  }

  /** Runs {@code submit/kingpost} in a fresh process. */
  Run kingpost(Object... arguments) throws IOException {
    return kingpostWith(environment, arguments);
  }

  /** Runs {@code submit/kingpost} with further environment variables. */
  Run kingpostWith(Map<String, String> environment, Object... arguments) throws IOException {
    return Run.of(words(List.of(home.resolve("submit/kingpost")), arguments), environment, scratch);
  }

  /** Builds a full index, checks its counts, and deletes it. */
  Run build(KnownGraph graph, String... options) throws IOException {
    Path index = newPath(graph.name());
    Run run = buildAt(index, graph, options);
    delete(index);
    return run;
  }

  /** Builds a full index and checks its counts. */
  Run buildAt(Path index, KnownGraph graph, String... options) throws IOException {
    List<Object> command = List.of("build", graph.file(), "--index", index, "--output", "json");
    Run run = kingpost(words(command, (Object[]) options).toArray());
    Map<String, Long> found = new TreeMap<>();
    for (String field : List.of("vertices", "edges", "triangles", "kmax", "distinct_communities")) {
      found.put(field, run.count(field));
    }
    for (Map.Entry<String, ?> level : Json.asObject(run.field("edges_by_trussness")).entrySet()) {
      long edges = (Long) requireNonNull(level.getValue());
      found.merge("trussness_sum", Long.parseLong(level.getKey()) * edges, Long::sum);
    }
    found.put("kmax_edges", run.count("edges_by_trussness", run.field("kmax").toString()));
    found.forEach(
        (column, value) -> check(graph, "build " + String.join(" ", options), column, value));
    return run;
  }

  /** Checks a figure against a column of the known answers, if the graph has one. */
  void check(KnownGraph graph, String source, String column, long found) {
    if (graph.expected().containsKey(column)) {
      String what = column + " of " + graph.name() + " from " + source.strip();
      report.check(what, found, graph.expected(column));
    }
  }

  /** Returns a full index of a graph. Suites share it, and so must not change it. */
  Path index(KnownGraph graph) throws IOException {
    Path index = indexes.get(graph.name());
    if (index == null) {
      index = newPath(graph.name());
      buildAt(index, graph, "--engine", "jvm");
      indexes.put(graph.name(), index);
    }
    return index;
  }

  /**
   * Returns the graph as peers get it: each edge once, as two vertex numbers with a tab between.
   */
  Path plainEdges(KnownGraph graph) throws IOException {
    Path file = plainFiles.get(graph.name());
    if (file == null) {
      file = newPath(graph.name() + ".tsv");
      try (Snapshot snapshot = Snapshot.open(index(graph).toString());
          PrintWriter out = new PrintWriter(file.toFile(), UTF_8)) {
        snapshot.forEachEdge(2, (source, target, k) -> out.print(source + "\t" + target + "\n"));
        if (out.checkError()) {
          throw new IOException("Cannot write " + file + ".");
        }
      }
      plainFiles.put(graph.name(), file);
    }
    return file;
  }

  boolean hasPeer(String name) {
    return peers.containsKey(name);
  }

  /** Runs a peer's command through the shell, with arguments after it. */
  Run peer(String name, Object... arguments) throws IOException {
    List<Object> shell = List.of("sh", "-c", peers.get(name) + " \"$@\"", name);
    return Run.of(words(shell, arguments), Map.of(), scratch);
  }

  private static List<String> words(List<Object> first, Object... rest) {
    return Stream.concat(first.stream(), Stream.of(rest)).map(Object::toString).toList();
  }

  /** Deletes a file or a folder with all that it holds. */
  static void delete(Path path) throws IOException {
    try (Stream<Path> paths = Files.walk(path)) {
      for (Path each : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(each);
      }
    }
  }

  @Override
  public void close() throws IOException {
    delete(scratch);
  }
}
