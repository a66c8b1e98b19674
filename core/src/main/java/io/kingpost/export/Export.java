package io.kingpost.export;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.Sorted;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.spill.SpillingQueue;
import io.kingpost.truss.peel.CoreNumbers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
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
  private final IntArrayList targets = new IntArrayList();
  private final IntArrayList trussness = new IntArrayList();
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
  }

  private int[] coreNumbers(MemoryMeter meter) {
    meter.hold((long) CoreNumbers.BYTES_PER_VERTEX * graph.vertexCount());
    IntFunction<IntArrayList> neighbours =
        vertex -> {
          graph.read(vertex, Graph.Field.TARGET, targets);
          return targets;
        };
    try (SpillingQueue queue = new SpillingQueue(meter.free())) {
      int[] degrees = new int[graph.vertexCount()];
      Arrays.setAll(degrees, graph::degree);
      return CoreNumbers.below(degrees, 0, neighbours, queue);
    }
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
    graph.read(vertex, Graph.Field.TRUSSNESS, trussness);
    int highest = 0;
    for (int i = 0; i < trussness.size(); i++) {
      highest = Math.max(highest, trussness.getInt(i));
    }
    atK.ofVertex(vertex, communities);
    int largest = 0;
    for (int i = 0; i < communities.size(); i++) {
      largest = Math.max(largest, tree.vertexCount(atK.node(communities.getInt(i))));
    }
    out.vertex(vertex).number(trussness.size()).number(cores[vertex]).number(highest);
    out.number(communities.size()).number(largest);
  }

  /** Writes the edges of which a vertex is the lesser end. */
  private void writeEdges(int vertex, CellWriter out) {
    graph.read(vertex, Graph.Field.TARGET, targets);
    int first = Sorted.lowerBound(targets.elements(), 0, targets.size(), vertex);
    if (first == targets.size()) {
      return;
    }
    graph.read(vertex, Graph.Field.TRUSSNESS, trussness);
    graph.read(vertex, Graph.Field.COMMUNITY, communities);
    for (int i = first; i < targets.size(); i++) {
      out.vertex(vertex).vertex(targets.getInt(i)).number(trussness.getInt(i));
      int community = atK.holding(communities.getInt(i));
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
