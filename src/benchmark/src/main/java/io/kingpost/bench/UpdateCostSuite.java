package io.kingpost.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code update} command beside a whole build of the graph that it leaves, both as processes.
 */
final class UpdateCostSuite implements Suite {
  private static final List<String> TINY = List.of("a\tb", "b\tc", "a\tc");
  private static final List<String> COUNTS =
      List.of("vertices", "edges", "triangles", "edges_by_trussness", "distinct_communities");

  /**
   * An update, with edges as lines of a file.
   *
   * @param kept the edges that are there before and after
   * @param whole whether the update gets the new list with --to, and not the changes
   */
  private record Case(
      String name, List<String> kept, List<String> deleted, List<String> inserted, boolean whole) {}

  @Override
  public void run(Bench bench) throws IOException {
    Report.Table table =
        bench.report.table("Change", "`update`, s", "Build, s", "Ratio", "Rebuilt");
    compare(
        bench,
        new Case("Insert K200 into a tiny index", TINY, List.of(), clique(200), false),
        table);
    for (int size : List.of(400, 1000)) {
      List<String> all = clique(size);
      String name = "Delete one edge of K" + size;
      compare(
          bench,
          new Case(name, all.subList(1, all.size()), all.subList(0, 1), List.of(), false),
          table);
    }
    List<String> star = IntStream.range(0, 100_000).mapToObj(leaf -> "a\t" + leaf).toList();
    compare(
        bench, new Case("Insert a star of 100,000 leaves", TINY, List.of(), star, false), table);
    for (KnownGraph graph : bench.graphs.each("facebook_combined")) {
      List<String> edges = Files.readAllLines(bench.plainEdges(graph));
      compare(
          bench, drawn("`--to`, with 990 edges of ego-Facebook new", edges, 0, 990, true), table);
    }
    for (KnownGraph graph : bench.graphs.each("com-dblp", "digg-friends")) {
      List<String> edges = Files.readAllLines(bench.plainEdges(graph));
      if (graph.name().equals("com-dblp")) {
        compare(bench, drawn("Insert 2% of com-dblp", edges, 0, edges.size() / 50, false), table);
      }
      for (String percent : List.of("0.01", "0.1", "1", "10")) {
        int half = (int) (edges.size() * Double.parseDouble(percent) / 200);
        compare(bench, drawn(percent + "% of " + graph.name(), edges, half, half, false), table);
      }
    }
    for (KnownGraph graph : bench.graphs.each("rmat-20")) {
      newGroup(bench, graph);
    }
  }

  private static List<String> clique(int size) {
    return IntStream.range(0, size)
        .boxed()
        .flatMap(a -> IntStream.range(a + 1, size).mapToObj(b -> "k" + a + "\tk" + b))
        .toList();
  }

  /** Draws the edges that go and those that are new uniformly from a real graph. */
  private static Case drawn(
      String name, List<String> edges, int deleted, int inserted, boolean whole) {
    List<String> shuffled = new ArrayList<>(edges);
    Collections.shuffle(shuffled, new Random(1));
    Set<String> changed = new HashSet<>(shuffled.subList(0, deleted + inserted));
    return new Case(
        name,
        edges.stream().filter(edge -> !changed.contains(edge)).toList(),
        shuffled.subList(0, deleted),
        shuffled.subList(deleted, deleted + inserted),
        whole);
  }

  private static Path write(Bench bench, List<String> edges, List<String> more) throws IOException {
    return Files.write(
        bench.newPath("edges.tsv"), Stream.concat(edges.stream(), more.stream()).toList());
  }

  private static Run on(Bench bench, String command, Path index, Object... more)
      throws IOException {
    return bench.kingpost(
        Stream.concat(Stream.of(command, "--index", index, "--output", "json"), Stream.of(more))
            .toArray());
  }

  private static void compare(Bench bench, Case change, Report.Table table) throws IOException {
    Path before = bench.newPath("before");
    on(bench, "build", before, write(bench, change.kept, change.deleted), "--engine", "jvm");
    Path after = write(bench, change.kept, change.inserted);
    Object[] options =
        change.whole
            ? new Object[] {"--engine", "jvm", "--to", after}
            : new Object[] {
              "--delete", write(bench, change.deleted, List.of()),
              "--insert", write(bench, change.inserted, List.of())
            };
    Samples times =
        bench.repeat(
            samples -> {
              Path updated = UpdateSuite.copy(before, bench.newPath("updated"));
              Path fresh = bench.newPath("fresh");
              Run update = on(bench, "update", updated, options);
              Run build = on(bench, "build", fresh, after, "--engine", "jvm");
              for (String count : COUNTS) {
                bench.report.check(
                    count + " after " + change.name, update.field(count), build.field(count));
              }
              samples.add("update", update.seconds());
              samples.add("build", build.seconds());
              samples.add("rebuilt", rebuilt(update) ? 1 : 0);
              Bench.delete(updated);
              Bench.delete(fresh);
            });
    Bench.delete(before);
    double ratio = times.ratio("update", "build");
    table.row(
        change.name,
        times.median("update"),
        times.median("build"),
        ratio,
        times.mean("rebuilt") > 0 ? "yes" : "no");
    bench.report.atMost(change.name + ": update / build", ratio, 1.5);
  }

  private static boolean rebuilt(Run update) throws IOException {
    return (Boolean) update.field("build", "rebuilt");
  }

  /** Inserts a K200 into a large index and deletes one of its edges. The index is built once. */
  private static void newGroup(Bench bench, KnownGraph graph) throws IOException {
    Path index = bench.newPath(graph.name());
    Run build = bench.buildAt(index, graph, "--engine", "jvm");
    List<String> group = clique(200);
    Path inserted = write(bench, group, List.of());
    Path deleted = write(bench, group.subList(0, 1), List.of());
    Samples times =
        bench.repeat(
            samples -> {
              Run insert = on(bench, "update", index, "--insert", inserted);
              Run delete = on(bench, "update", index, "--delete", deleted);
              long triangles = build.count("triangles") + 200 * 199 * 198 / 6;
              bench.report.check("the triangles with K200", insert.count("triangles"), triangles);
              bench.report.check(
                  "the triangles less an edge", delete.count("triangles"), triangles - 198);
              bench.report.check("a rebuild for K200", rebuilt(insert) || rebuilt(delete), false);
              samples.add("Insert K200", insert.seconds());
              samples.add("Delete one of its edges", delete.seconds());
              on(bench, "rollback", index, "--to", 1);
            });
    Report.Table table =
        bench.report.table("In " + graph.name(), "`update`, s", "Build, s", "Ratio");
    for (String name : List.of("Insert K200", "Delete one of its edges")) {
      double ratio = times.median(name) / build.seconds();
      table.row(name, times.median(name), build.seconds(), ratio);
      bench.report.atMost(name + " in " + graph.name() + ": update / build", ratio, 0.1);
    }
    Bench.delete(index);
  }
}
