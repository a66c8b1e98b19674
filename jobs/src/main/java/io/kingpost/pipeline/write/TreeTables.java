package io.kingpost.pipeline.write;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.graph.Adjacency;
import io.kingpost.graph.Pairs;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.Tables;
import io.kingpost.parallel.Workers;
import io.kingpost.parquet.ColumnValues;
import io.kingpost.parquet.DataFile;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.Stripes;
import io.kingpost.pipeline.tree.Placement;
import io.kingpost.pipeline.tree.Preorder;
import io.kingpost.pipeline.tree.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * Writes the tables that are in the tree's preorder. Each edge's row is known, so nothing is
 * sorted.
 */
public final class TreeTables {
  private static final int INTS_PER_PACKET = 3 << 18;

  private TreeTables() {}

  public static DataFile writeCommunities(DataFolder data, Tree tree) {
    Preorder nodes = tree.communities();
    return data.write(
        Tables.Communities.SCHEMA,
        0,
        nodes.size(),
        List.of(
            ColumnValues.byRow(id -> id),
            ColumnValues.of(nodes.parents()),
            ColumnValues.of(nodes.lastDescendants()),
            ColumnValues.of(nodes.ks()),
            ColumnValues.of(tree.vertexCounts()),
            ColumnValues.of(nodes.edgeCounts()),
            ColumnValues.of(nodes.firstRows()),
            ColumnValues.of(nodes.fingerprints()),
            ColumnValues.byRow(id -> Pairs.first(nodes.leastEdges()[id])),
            ColumnValues.byRow(id -> Pairs.second(nodes.leastEdges()[id]))),
        new Workers(1));
  }

  public static List<DataFile> writeEdges(
      Cluster cluster, DataFolder data, Stripes stripes, Tree tree, int rowsPerPart) {
    long edges = stripes.arcCount() / 2;
    int parts = Math.toIntExact(Planner.divideUp(edges, rowsPerPart));
    List<Placement> placements = tree.placements();
    StageStore.Ref runs =
        cluster.scratch().put(Packet.of(tree.communities().firstRows(), tree.communities().ks()));
    return cluster.exchange(
        "write edges",
        stripes.count(),
        (stripe, site, out) ->
            send(
                stripes.get(stripe).lists(site.scratch()),
                placements.get(stripe).rows(site.scratch()),
                parts,
                rowsPerPart,
                out),
        parts,
        (part, packets, site) -> {
          long firstRow = (long) part * rowsPerPart;
          int rows = (int) Math.min(rowsPerPart, edges - firstRow);
          List<ColumnValues> columns = columns(packets, firstRow, rows, site.scratch().get(runs));
          return data.write(Tables.Edges.SCHEMA, part, rows, columns, site.workers());
        });
  }

  /** Sends triples of a row within its part, a source and a target. */
  public static void send(
      Adjacency lists, IntToLongFunction rows, int parts, int rowsPerPart, Cluster.Outbox out) {
    IntArrayList[] triples = new IntArrayList[parts];
    Arrays.setAll(triples, part -> new IntArrayList());
    for (int source = lists.firstVertex(); source < lists.endVertex(); source++) {
      for (int arc = lists.seek(source, source), end = lists.end(source); arc < end; arc++) {
        long row = rows.applyAsLong(arc);
        int part = (int) (row / rowsPerPart);
        triples[part].add((int) (row % rowsPerPart));
        triples[part].add(source);
        triples[part].add(lists.targets()[arc]);
        if (triples[part].size() == INTS_PER_PACKET) {
          out.send(part, Packet.of(triples[part].toIntArray()));
          triples[part].clear();
        }
      }
    }
    for (int part = 0; part < parts; part++) {
      if (!triples[part].isEmpty()) {
        out.send(part, Packet.of(triples[part].toIntArray()));
      }
    }
  }

  private static List<ColumnValues> columns(
      List<Packet> packets, long firstRow, int rows, Packet runs) {
    int[] sources = new int[rows];
    int[] targets = new int[rows];
    for (Packet packet : packets) {
      int[] triples = packet.ints(0);
      for (int i = 0; i < triples.length; i += 3) {
        sources[triples[i]] = triples[i + 1];
        targets[triples[i]] = triples[i + 2];
      }
    }
    packets.clear();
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
  public static ColumnValues.Numbers byCommunity(
      long[] firstRows, long firstRow, IntUnaryOperator value) {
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
