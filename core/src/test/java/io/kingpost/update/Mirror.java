package io.kingpost.update;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.MaxTrussQuery;
import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An index, and beside it the plain set of edges that it should hold. */
final class Mirror implements AutoCloseable {
  final String location;
  private final Path folder;
  private final boolean graphOnly;
  private final Set<List<String>> edges = new LinkedHashSet<>();
  private Snapshot snapshot;
  private Update update;

  Mirror(SmallGraph graph, boolean graphOnly, Path folder) {
    this.folder = folder;
    this.graphOnly = graphOnly;
    edges.addAll(graph.pairs());
    location = write(graph, folder.resolve("index"));
    reopen();
  }

  Mirror(String cliques, Path folder) {
    this(SmallGraph.parse(cliques), false, folder);
  }

  private String write(SmallGraph graph, Path path) {
    return graphOnly
        ? OracleIndex.writeGraphOnly(graph, path)
        : OracleIndex.write(new Oracle(graph), path);
  }

  private void reopen() {
    snapshot = Snapshot.open(location);
    update = snapshot.update();
  }

  Snapshot snapshot() {
    return snapshot;
  }

  SmallGraph graph() {
    return SmallGraph.of(edges);
  }

  List<List<String>> edges() {
    return List.copyOf(edges);
  }

  private static List<String> pair(String a, String b) {
    return SmallGraph.ID_ORDER.compare(a, b) < 0 ? List.of(a, b) : List.of(b, a);
  }

  Mirror insert(String a, String b) {
    assertThat(update.insert(a, b)).isEqualTo(!a.equals(b) && edges.add(pair(a, b)));
    return this;
  }

  Mirror insert(String cliques) {
    SmallGraph.parse(cliques).pairs().forEach(pair -> insert(pair.get(0), pair.get(1)));
    return this;
  }

  Mirror delete(String a, String b) {
    assertThat(update.delete(a, b)).isEqualTo(edges.remove(pair(a, b)));
    return this;
  }

  Mirror deleteVertex(String id) {
    assertThat(update.deleteVertex(id)).isEqualTo(edges.removeIf(edge -> edge.contains(id)));
    return this;
  }

  /** Publishes, and checks the new snapshot against the oracle's index of the same edges. */
  Snapshot commit() {
    long number = update.commit();
    assertThat(number).isEqualTo(snapshot.number() + 1);
    close();
    reopen();
    String fresh = write(graph(), folder.resolve("fresh" + number));
    assertThat(Contents.of(location)).isEqualTo(Contents.of(fresh));
    return snapshot;
  }

  /** Saves the kmax-truss in a snapshot of its own. */
  void saveMaxTruss() {
    snapshot.maxTruss(MaxTrussQuery.create().save()).close();
    close();
    reopen();
  }

  /** Puts fresh tables in place of base and overlays, as compaction does. */
  void rebuild() {
    close();
    write(graph(), folder.resolve("index"));
    reopen();
  }

  @Override
  public void close() {
    snapshot.close();
  }
}
