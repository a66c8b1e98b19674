package io.kingpost.pipeline.write;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Pairs;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.Tables;
import io.kingpost.parquet.ColumnValues;
import io.kingpost.parquet.DataFile;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Mail;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.tree.Memberships;
import io.kingpost.pipeline.tree.Placement;
import io.kingpost.pipeline.tree.Tree;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * Writes the tables that are in the tree's preorder. Each edge's row is known, so nothing is
 * sorted.
 */
public final class TreeTables {
  private TreeTables() {}

  public static DataFile writeCommunities(Cluster cluster, DataFolder data, Tree tree) {
    return cluster.runAlone(
        "write communities",
        (lone, site) -> {
          StageStore scratch = site.scratch();
          Packet shape = scratch.get(tree.communities().shape());
          Packet runs = scratch.get(tree.communities().runs());
          Packet contents = scratch.get(tree.communities().contents());
          long[] leastEdges = contents.longs(1);
          return data.write(
              Tables.Communities.SCHEMA,
              0,
              tree.communities().count(),
              List.of(
                  ColumnValues.byRow(id -> id),
                  ColumnValues.of(shape.ints(0)),
                  ColumnValues.of(shape.ints(1)),
                  ColumnValues.of(runs.ints(1)),
                  ColumnValues.of(
                      Memberships.vertexCounts(tree.memberships(), shape.ints(0), scratch)),
                  ColumnValues.of(contents.longs(0)),
                  ColumnValues.of(runs.longs(0)),
                  ColumnValues.of(contents.longs(2)),
                  ColumnValues.byRow(id -> Pairs.first(leastEdges[id])),
                  ColumnValues.byRow(id -> Pairs.second(leastEdges[id]))),
              site.workers());
        });
  }

  public static List<DataFile> writeEdges(
      Cluster cluster, Planner planner, DataFolder data, Slices slices, Tree tree) {
    long edges = slices.arcCount() / 2;
    int rowsPerPart = planner.edgeRowsPerPart(slices);
    int parts = Math.toIntExact(Planner.divideUp(edges, rowsPerPart));
    List<Placement> placements = tree.communities().placements();
    StageStore.Ref runs = tree.communities().runs();
    return cluster.shuffle(
        "write edges",
        slices.count(),
        (slice, site, out) -> {
          try (Mail mail = new Mail(out, parts, 0, 2 * planner.mailBytes())) {
            send(
                slices.get(slice).lists(site.scratch()),
                placements.get(slice).rows(site.scratch()),
                rowsPerPart,
                mail);
          }
        },
        parts,
        (part, packets, site) -> {
          long firstRow = (long) part * rowsPerPart;
          int rows = (int) Math.min(rowsPerPart, edges - firstRow);
          Packet shared = site.shared().get(runs, runs.bytes(), () -> site.scratch().get(runs));
          List<ColumnValues> columns = columns(packets, firstRow, rows, shared);
          return data.write(Tables.Edges.SCHEMA, part, rows, columns, site.workers());
        });
  }

  /** Sends triples of a row within its part, a source and a target. */
  static void send(Adjacency lists, IntToLongFunction rows, int rowsPerPart, Mail mail) {
    for (int source = lists.firstVertex(); source < lists.endVertex(); source++) {
      for (int arc = lists.seek(source, source), end = lists.end(source); arc < end; arc++) {
        long row = rows.applyAsLong(arc);
        int part = (int) (row / rowsPerPart);
        mail.add(part, (int) (row - (long) part * rowsPerPart));
        mail.add(part, source, lists.targets()[arc]);
      }
    }
  }

  private static List<ColumnValues> columns(
      Iterator<Packet> packets, long firstRow, int rows, Packet runs) {
    int[] sources = new int[rows];
    int[] targets = new int[rows];
    while (packets.hasNext()) {
      int[] triples = packets.next().ints(0);
      for (int i = 0; i < triples.length; i += 3) {
        sources[triples[i]] = triples[i + 1];
        targets[triples[i]] = triples[i + 2];
      }
    }
    int[] ks = runs.ints(1);
    return List.of(
        ColumnValues.of(sources),
        ColumnValues.of(targets),
        byCommunity(runs.longs(0), firstRow, id -> id < ks.length ? ks[id] : 2),
        byCommunity(runs.longs(0), firstRow, id -> id < ks.length ? id : Tables.NONE));
  }

  /**
   * The edges in no community count as one past the last. Every community has an edge of its own.
   */
  static ColumnValues.Numbers byCommunity(long[] firstRows, long firstRow, IntUnaryOperator value) {
    return (first, count, into) -> {
      int found = Arrays.binarySearch(firstRows, firstRow + first);
      int id = found >= 0 ? found : -found - 2;
      for (int i = 0; i < count; i++) {
        if (id + 1 < firstRows.length && firstRows[id + 1] == firstRow + first + i) {
          id++;
        }
        into[i] = value.applyAsInt(id);
      }
    };
  }
}
