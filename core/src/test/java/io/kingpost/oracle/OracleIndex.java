package io.kingpost.oracle;

import io.kingpost.graph.IdList;
import io.kingpost.index.commit.SnapshotWriter;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.parallel.Workers;
import io.kingpost.parquet.Column;
import io.kingpost.parquet.ColumnValues;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.TableSchema;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Stores the oracle's tables as an index, so that readers can be tested without the build. */
public final class OracleIndex {
  private OracleIndex() {}

  /** Publishes a full index of the oracle's graph, and returns its location. */
  public static String write(Oracle oracle, Path folder) {
    return write(oracle, OracleTables.of(oracle), folder);
  }

  /** Publishes the oracle's counts with rows that need not be right. */
  public static String write(Oracle oracle, Map<String, List<List<Object>>> rows, Path folder) {
    SortedMap<Integer, Long> byTrussness = new TreeMap<>();
    oracle
        .graph()
        .edges()
        .forEach(edge -> byTrussness.merge(oracle.trussness(edge), 1L, Long::sum));
    return publish(
        oracle.graph(),
        folder,
        new Manifest.Truss(oracle.triangles(), byTrussness, rows.get("communities").size()),
        rows,
        Tables.Vertices.SCHEMA,
        Tables.Arcs.SCHEMA,
        Tables.Communities.SCHEMA,
        Tables.Edges.SCHEMA,
        Tables.Memberships.SCHEMA);
  }

  /** Publishes a graph-only index, and returns its location. It is quick on larger graphs too. */
  public static String writeGraphOnly(SmallGraph graph, Path folder) {
    List<SortedSet<Long>> lists = new ArrayList<>();
    graph.ids().forEach(id -> lists.add(new TreeSet<>()));
    for (Edge edge : graph.edges()) {
      lists.get(edge.src()).add((long) edge.dst());
      lists.get(edge.dst()).add((long) edge.src());
    }
    List<List<Object>> vertices = new ArrayList<>();
    List<List<Object>> arcs = new ArrayList<>();
    for (SortedSet<Long> list : lists) {
      long vertex = vertices.size();
      vertices.add(
          List.of(vertex, graph.ids().get((int) vertex), (long) list.size(), (long) arcs.size()));
      list.forEach(target -> arcs.add(List.of(vertex, target)));
    }
    Map<String, List<List<Object>>> rows = Map.of("vertices", vertices, "arcs", arcs);
    return publish(graph, folder, null, rows, Tables.Vertices.GRAPH_ONLY, Tables.Arcs.GRAPH_ONLY);
  }

  private static String publish(
      SmallGraph graph,
      Path location,
      Manifest.Truss truss,
      Map<String, List<List<Object>>> rows,
      TableSchema... schemas) {
    IndexFolder folder = new IndexFolder(location.toString(), Stores.DEFAULT);
    try (SnapshotWriter writer = new SnapshotWriter(folder, folder.newestSnapshot());
        Workers workers = new Workers(1)) {
      Map<String, List<DataFile>> files = new LinkedHashMap<>();
      for (TableSchema schema : schemas) {
        List<List<Object>> table = rows.get(schema.name());
        files.put(
            schema.name(),
            List.of(writer.data().write(schema, 0, table.size(), columns(schema, table), workers)));
      }
      writer.publish(
          new Manifest(
              writer.number(),
              writer.uniqueId(),
              null,
              Instant.EPOCH.toString(),
              graph.vertexCount(),
              graph.edges().size(),
              truss,
              Map.of(),
              files));
    }
    return folder.path();
  }

  private static List<ColumnValues> columns(TableSchema schema, List<List<Object>> rows) {
    List<ColumnValues> columns = new ArrayList<>();
    for (Column column : schema.columns()) {
      int position = columns.size();
      if (column.kind() == Column.Kind.TEXT) {
        IdList.Builder ids = new IdList.Builder();
        rows.forEach(row -> ids.add(IdList.of((String) row.get(position)), 0));
        columns.add(new ColumnValues.Text(ids.build()));
      } else {
        columns.add(ColumnValues.byRow(row -> (Long) rows.get(row).get(position)));
      }
    }
    return columns;
  }
}
