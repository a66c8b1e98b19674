package io.kingpost.bench;

import io.kingpost.ClosestQuery;
import io.kingpost.Community;
import io.kingpost.CommunityQuery;
import io.kingpost.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * F1 scores against the communities that the data's publishers labelled, by the papers' methods.
 */
final class F1Suite implements Suite {
  private static final List<Integer> LEVELS = List.of(4, 6, 8, 10, 12);
  private static final int QUERIES = 1000;
  private static final int MOST_VERTICES = 16;

  @Override
  public void run(Bench bench) throws IOException {
    Path truth = bench.graphs.data().resolve("ground-truth");
    for (KnownGraph graph : bench.graphs.each("facebook_combined")) {
      try (Snapshot snapshot = Snapshot.open(bench.index(graph).toString())) {
        circles(snapshot, truth.resolve("facebook-circles"), bench.report);
      }
    }
    for (KnownGraph graph : bench.graphs.each("com-dblp")) {
      try (Snapshot snapshot = Snapshot.open(bench.index(graph).toString())) {
        venues(snapshot, read(truth.resolve("com-dblp.top5000.cmty.txt"), 0), bench.report);
      }
    }
  }

  /** Each file EGO.circles lists the circles of one person, who is in none of them. */
  private static void circles(Snapshot snapshot, Path folder, Report report) throws IOException {
    Map<String, List<Set<String>>> byEgo = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".circles")).toList()) {
        byEgo.put(file.getFileName().toString().replace(".circles", ""), read(file, 1));
      }
    }
    Report.Table table =
        report.table("k on ego-Facebook", "Model", "F1 of communities", "With --ego");
    for (int k : LEVELS) {
      for (CommunityQuery.Model model : CommunityQuery.Model.values()) {
        Samples scores = new Samples();
        byEgo.forEach(
            (ego, circles) -> {
              CommunityQuery query = CommunityQuery.atK(k).model(model).containing(ego);
              scores.add("whole", F1.matched(friends(snapshot, query, ego), circles));
              scores.add("ego", F1.matched(friends(snapshot, query.ego(), ego), circles));
            });
        table.row(
            k, model.name().toLowerCase(Locale.ROOT), scores.mean("whole"), scores.mean("ego"));
      }
    }
  }

  private static List<Set<String>> friends(Snapshot snapshot, CommunityQuery query, String ego) {
    List<Set<String>> found = new ArrayList<>();
    snapshot.communities(query).forEach(community -> found.add(ids(snapshot, community)));
    found.forEach(ids -> ids.remove(ego));
    return found;
  }

  /** Draws each query from one community, among the vertices that are in no other. */
  private static void venues(Snapshot snapshot, List<Set<String>> communities, Report report) {
    Map<String, Long> memberships =
        communities.stream()
            .flatMap(Set::stream)
            .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
    Random random = new Random(1);
    Samples scores = new Samples();
    for (int asked = 0; asked < QUERIES; ) {
      Set<String> truth = communities.get(random.nextInt(communities.size()));
      List<String> ids = new ArrayList<>(truth);
      ids.removeIf(id -> memberships.getOrDefault(id, 0L) > 1);
      Collections.shuffle(ids, random);
      if (!ids.isEmpty()) {
        ClosestQuery query =
            ClosestQuery.around(ids.stream().limit(1 + random.nextInt(MOST_VERTICES)).toList());
        Set<String> found = ids(snapshot, snapshot.closest(query).orElseThrow());
        scores.add("f1", F1.of(found, truth));
        asked++;
      }
    }
    Report.Table table = report.table("Method on com-DBLP", "F1 of closest");
    table.row("local", scores.mean("f1"));
  }

  private static Set<String> ids(Snapshot snapshot, Community community) {
    Set<String> ids = new HashSet<>();
    community.forEachVertex(vertex -> ids.add(snapshot.id(vertex)));
    return ids;
  }

  /** Reads a set of ids from each line, after so many fields that name it. */
  private static List<Set<String>> read(Path file, int skipped) throws IOException {
    return Files.readAllLines(file).stream()
        .<Set<String>>map(
            line ->
                Stream.of(line.strip().split("\\s+", -1))
                    .skip(skipped)
                    .collect(Collectors.toCollection(TreeSet::new)))
        .toList();
  }
}
