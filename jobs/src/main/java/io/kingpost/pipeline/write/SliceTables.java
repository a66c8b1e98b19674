package io.kingpost.pipeline.write;

import io.kingpost.cluster.Cluster;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.IdList;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.Tables;
import io.kingpost.parquet.ColumnValues;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.TableSchema;
import io.kingpost.pipeline.forest.Forests;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Packets;
import io.kingpost.pipeline.stripe.Slice;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.tree.Memberships;
import io.kingpost.pipeline.tree.Placement;
import io.kingpost.pipeline.tree.Tree;
import io.kingpost.truss.forest.Branches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** Writes the tables that are in the order of the vertices: one task for each slice. */
public final class SliceTables {
  private final DataFolder data;
  private final int number;
  private final Slice slice;
  private final Adjacency lists;
  private final Cluster.Site site;
  private final Map<String, List<DataFile>> files = new LinkedHashMap<>();

  private SliceTables(DataFolder data, Slices slices, int number, Cluster.Site site) {
    this.data = data;
    this.number = number;
    this.site = site;
    slice = slices.get(number);
    lists = slice.lists(site.scratch());
  }

  public static Map<String, List<DataFile>> writeGraphOnly(
      Cluster cluster, DataFolder data, Slices slices, List<IdRange> ids) {
    return concat(
        cluster.run(
            "write lists",
            slices.count(),
            (number, site) -> {
              SliceTables tables = new SliceTables(data, slices, number, site);
              tables.writeVertices(Tables.Vertices.GRAPH_ONLY, ids, List.of());
              tables.writeArcs(Tables.Arcs.GRAPH_ONLY, List.of());
              return tables.files;
            }));
  }

  public static Map<String, List<DataFile>> write(
      Cluster cluster,
      DataFolder data,
      Slices slices,
      List<IdRange> ids,
      Forests forests,
      Tree tree) {
    List<Placement> placements = tree.communities().placements();
    List<Memberships> memberships = tree.memberships();
    return concat(
        cluster.run(
            "write lists",
            placements.size(),
            (number, site) -> {
              SliceTables tables = new SliceTables(data, slices, number, site);
              long before = memberships.stream().limit(number).mapToLong(Memberships::size).sum();
              tables.writeMemberships(memberships.get(number), before, ids);
              tables.writeForests(
                  forests.branches(number, site.scratch()),
                  forests.trussness().of(number, site.scratch()),
                  placements.get(number).communities(site.scratch()));
              return tables.files;
            }));
  }

  private static Map<String, List<DataFile>> concat(List<Map<String, List<DataFile>>> slices) {
    Map<String, List<DataFile>> tables = new LinkedHashMap<>();
    for (Map<String, List<DataFile>> slice : slices) {
      slice.forEach(
          (table, files) -> tables.computeIfAbsent(table, name -> new ArrayList<>()).addAll(files));
    }
    return tables;
  }

  private void writeMemberships(Memberships memberships, long before, List<IdRange> ids) {
    Adjacency leaves = Packets.lists(slice.firstVertex(), site.scratch().get(memberships.leaves()));
    writeVertices(
        Tables.Vertices.SCHEMA,
        ids,
        List.of(leaves::degree, vertex -> before + leaves.start(vertex)));
    add(
        Tables.Memberships.SCHEMA,
        leaves.arcCount(),
        List.of(sources(leaves), ColumnValues.of(leaves.targets())));
  }

  /**
   * Writes a file for each range of ids that reaches into the slice, so as to hold one at a time.
   */
  private void writeVertices(
      TableSchema schema, List<IdRange> ranges, List<IntToLongFunction> further) {
    List<IntToLongFunction> byVertex =
        new ArrayList<>(
            List.of(
                vertex -> vertex, lists::degree, vertex -> slice.firstArc() + lists.start(vertex)));
    byVertex.addAll(further);
    for (IdRange range : ranges) {
      int from = Math.max(range.firstVertex(), slice.firstVertex());
      int to = Math.min(range.endVertex(), slice.endVertex());
      if (from < to) {
        List<ColumnValues> columns = new ArrayList<>();
        byVertex.forEach(
            value -> columns.add(ColumnValues.byRow(row -> value.applyAsLong(from + row))));
        IdList ids = Packets.ids(site.scratch().get(range.ids()));
        int[] offsets =
            Arrays.copyOfRange(
                ids.offsets(), from - range.firstVertex(), to - range.firstVertex() + 1);
        columns.add(1, new ColumnValues.Text(new IdList(ids.bytes(), offsets)));
        add(schema, to - from, columns);
      }
    }
  }

  private void writeForests(Branches branches, char[] trussness, IntUnaryOperator communityOf) {
    writeArcs(
        Tables.Arcs.SCHEMA,
        List.of(
            ColumnValues.of(trussness),
            ColumnValues.byRow(communityOf::applyAsInt),
            parents(branches, trussness),
            weights(branches, trussness)));
  }

  /** A parent is given by its place in its vertex's list. */
  private ColumnValues.Numbers parents(Branches branches, char[] trussness) {
    return (firstArc, count, into) -> {
      fillByList(lists, firstArc, count, into, lists::start);
      for (int i = 0; i < count; i++) {
        int parent = branches.parent(firstArc + i, trussness[firstArc + i]);
        into[i] = parent == Branches.NONE ? Tables.NONE : parent - into[i];
      }
    };
  }

  private static ColumnValues.Numbers weights(Branches branches, char[] trussness) {
    return (firstArc, count, into) -> {
      for (int i = 0; i < count; i++) {
        into[i] = branches.weight(firstArc + i, trussness[firstArc + i]);
      }
    };
  }

  private void writeArcs(TableSchema schema, List<ColumnValues> further) {
    List<ColumnValues> columns =
        new ArrayList<>(List.of(sources(lists), ColumnValues.of(lists.targets())));
    columns.addAll(further);
    add(schema, lists.arcCount(), columns);
  }

  private static ColumnValues.Numbers sources(Adjacency lists) {
    return (firstArc, count, into) -> fillByList(lists, firstArc, count, into, source -> source);
  }

  /** Gives each of some arcs a value that follows from its source. */
  private static void fillByList(
      Adjacency lists, int firstArc, int count, long[] into, IntUnaryOperator value) {
    for (int i = 0, source = lists.sourceOf(firstArc, lists.firstVertex()); i < count; source++) {
      int end = Math.min(count, lists.end(source) - firstArc);
      Arrays.fill(into, i, end, value.applyAsInt(source));
      i = end;
    }
  }

  /** The first slice writes a file even for no rows, so that outside readers find every schema. */
  private void add(TableSchema schema, int rows, List<? extends ColumnValues> columns) {
    if (rows > 0 || number == 0) {
      DataFile file = data.write(schema, number, rows, columns, site.workers());
      files.computeIfAbsent(schema.name(), name -> new ArrayList<>()).add(file);
    }
  }
}
