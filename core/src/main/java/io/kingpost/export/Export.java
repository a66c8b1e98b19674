package io.kingpost.export;

import static java.util.Objects.requireNonNull;

import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.index.read.Graph;
import io.kingpost.index.read.Graph.Field;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.spill.SpillingQueue;
import io.kingpost.truss.peel.CoreNumbers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HexFormat;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/**
 * Streams one table of a snapshot. Its rows come in groups: one for each vertex in id order, or in
 * the table of communities one for each node of the tree. Any range of groups can be written alone,
 * so tasks can share a table. For one thread.
 */
public final class Export {
  /** The k of a table for which none is given. */
  public static final int DEFAULT_K = 3;

  private final ExportTable table;
  private final Graph graph;
  private final CommunityTree tree;
  private final boolean everyCommunity;
  private final CommunitiesAtK atK;
  private final int[] cores;
  private final ArcWindow arcs;
  private final IntArrayList communities = new IntArrayList();

  /**
   * Does the work that the whole table needs, within the snapshot's work space.
   *
   * @param k if empty, the table of communities has every distinct one
   */
  public Export(IndexReader index, ExportTable table, OptionalInt k) {
    this.table = table;
    graph = index.graph();
    tree = index.tree();
    everyCommunity = k.isEmpty();
    MemoryMeter meter = CommunitiesAtK.meter(index, "The table of " + table);
    atK = new CommunitiesAtK(index, k.orElse(DEFAULT_K), meter);
    cores = table == ExportTable.VERTICES ? coreNumbers(meter) : new int[0];
    arcs =
        table == ExportTable.EDGES
            ? new ArcWindow(graph, Field.TARGET, Field.TRUSSNESS, Field.COMMUNITY)
            : new ArcWindow(graph, Field.TRUSSNESS);
  }

  private int[] coreNumbers(MemoryMeter meter) {
    meter.hold((long) CoreNumbers.BYTES_PER_VERTEX * graph.vertexCount());
    IntFunction<IntArrayList> neighbours = neighbours(meter);
    try (SpillingQueue queue = new SpillingQueue(meter.free())) {
      int[] degrees = new int[graph.vertexCount()];
      graph.degrees(0, degrees.length, degrees);
      return CoreNumbers.below(degrees, 0, neighbours, queue);
    }
  }

  /** Lists are read many times and in no order, so they are held if they take half of the room. */
  private IntFunction<IntArrayList> neighbours(MemoryMeter meter) {
    IntArrayList list = new IntArrayList();
    long bytes = Integer.BYTES * (2 * graph.edgeCount() + graph.vertexCount());
    if (bytes > Math.min(meter.free() / 2, Integer.MAX_VALUE)) {
      return vertex -> {
        graph.read(vertex, Field.TARGET, list);
        return list;
      };
    }
    meter.hold(bytes);
    ArcWindow all = ArcWindow.whole(graph);
    return vertex -> {
      int start = all.start(vertex);
      list.clear();
      list.addElements(0, all.values(Field.TARGET), start, all.end(vertex) - start);
      return list;
    };
  }

  /** Returns how many groups of rows a table of a full index has. */
  public static int groups(ExportTable table, Manifest manifest) {
    return table == ExportTable.COMMUNITIES
        ? requireNonNull(manifest.truss()).communities()
        : manifest.vertices();
  }

  /** Writes the rows of a range of groups. */
  public void write(int from, int to, CellWriter out) {
    for (int group = from; group < to; group++) {
      switch (table) {
        case VERTICES -> writeFeatures(group, out);
        case EDGES -> writeEdges(group, out);
        case COMMUNITIES -> writeCommunity(group, out);
        case MEMBERSHIPS -> writeMemberships(group, out);
      }
    }
  }

  private void writeFeatures(int vertex, CellWriter out) {
    arcs.moveTo(vertex);
    int start = arcs.start(vertex);
    int end = arcs.end(vertex);
    int[] trussness = arcs.values(Field.TRUSSNESS);
    int highest = 0;
    for (int arc = start; arc < end; arc++) {
      highest = Math.max(highest, trussness[arc]);
    }
    atK.ofVertex(vertex, communities);
    int largest = 0;
    for (int i = 0; i < communities.size(); i++) {
      largest = Math.max(largest, tree.vertexCount(atK.node(communities.getInt(i))));
    }
    out.vertex(vertex).number(end - start).number(cores[vertex]).number(highest);
    out.number(communities.size()).number(largest);
  }

  /** Writes the edges of which a vertex is the lesser end. */
  private void writeEdges(int vertex, CellWriter out) {
    arcs.moveTo(vertex);
    int[] targets = arcs.values(Field.TARGET);
    int[] trussness = arcs.values(Field.TRUSSNESS);
    int[] nodes = arcs.values(Field.COMMUNITY);
    for (int arc = arcs.startAbove(vertex), end = arcs.end(vertex); arc < end; arc++) {
      out.vertex(vertex).vertex(targets[arc]).number(trussness[arc]);
      int community = atK.holding(nodes[arc]);
      writeId(community == Tables.NONE ? Tables.NONE : atK.node(community), out);
    }
  }

  private void writeCommunity(int node, CellWriter out) {
    int holder = atK.holding(node);
    if (everyCommunity || (holder != Tables.NONE && atK.node(holder) == node)) {
      writeId(node, out);
      writeId(tree.parent(node), out);
      int vertices = tree.vertexCount(node);
      long edges = tree.edgeCount(node);
      out.number(tree.k(node)).number(vertices).number(edges);
      out.real(2.0 * edges / ((double) vertices * (vertices - 1)));
      out.text(HexFormat.of().toHexDigits(tree.fingerprint(node)));
    }
  }

  private void writeMemberships(int vertex, CellWriter out) {
    atK.ofVertex(vertex, communities);
    for (int i = 0; i < communities.size(); i++) {
      out.vertex(vertex).number(atK.id(communities.getInt(i)));
    }
  }

  private void writeId(int node, CellWriter out) {
    if (node == Tables.NONE) {
      out.none();
    } else {
      out.number(tree.id(node));
    }
  }
}
