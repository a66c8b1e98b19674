package io.kingpost.index.commit;

import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.ChangeTables;
import io.kingpost.index.format.ChangeTables.ForestMoves;
import io.kingpost.index.format.ChangeTables.Forests;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.Tables;
import io.kingpost.index.overlay.Changes;
import io.kingpost.index.overlay.Overlay;
import io.kingpost.index.read.Graph;
import io.kingpost.index.read.StoredGraph;
import io.kingpost.index.read.StoredTree;
import io.kingpost.parquet.DataFile;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects the rows by which a snapshot differs from its parent, and writes them. Its arguments are
 * stored numbers and community ids, and no key may be given twice.
 */
public final class OverlayWriter implements AutoCloseable {
  /** A table's newest files are rewritten with the new rows up to this fraction of the base. */
  private static final int MERGED_SHARE = 2000;

  private static final int BYTES_ALWAYS_MERGED = 4096;

  /** The fewest arcs for which one row of {@code forest_moves} is worth having. */
  private static final int LEAST_MOVE = 4;

  /**
   * A community's row.
   *
   * @param leastEdge packed as {@link Pairs} does
   */
  public record Node(
      int parent, int k, int vertexCount, long edgeCount, long fingerprint, long leastEdge) {}

  private final IndexReader parent;
  private final Overlay old;
  private final IndexReader baseIndex;
  private final StoredGraph base;
  private final long snapshot;
  private final Changes.Builder vertices;
  private final Changes.Builder edges;
  private final Changes.Builder forests = new Changes.Builder(Forests.SCHEMA);
  private final Changes.Builder moves = new Changes.Builder(ForestMoves.SCHEMA);
  private final Changes.Builder communities = new Changes.Builder(ChangeTables.Communities.SCHEMA);
  private final Changes.Builder memberships = new Changes.Builder(ChangeTables.Memberships.SCHEMA);
  private final Map<String, Integer> addedBefore = new HashMap<>();
  private int nextVertex;
  private int nextCommunity;

  public OverlayWriter(IndexReader parent) {
    this.parent = parent;
    old = parent.overlay();
    baseIndex = parent.openBase();
    base = (StoredGraph) baseIndex.graph();
    snapshot = parent.manifest().snapshot() + 1;
    vertices = new Changes.Builder(ChangeTables.Vertices.SCHEMA);
    edges = new Changes.Builder(old.edges().schema());
    Changes known = old.vertices();
    for (int row = known.firstRow(base.vertexCount()); row < known.rows(); row++) {
      addedBefore.put(known.ids().get(row), known.getInt(ChangeTables.Vertices.VERTEX, row));
    }
    nextVertex = firstUnused(known, base.vertexCount());
    nextCommunity = hasTree() ? firstUnused(old.communities(), baseIndex.tree().size()) : 0;
  }

  private static int firstUnused(Changes table, int inBase) {
    return table.rows() == 0 ? inBase : Math.max(inBase, table.getInt(0, table.rows() - 1) + 1);
  }

  private boolean hasTree() {
    return parent.manifest().truss() != null;
  }

  /** Numbers a vertex that the parent lacks. One that comes back has the number that it had. */
  public int newVertex(String id) {
    int known = base.vertex(id);
    known = known >= 0 ? known : addedBefore.getOrDefault(id, -1);
    return known >= 0 ? known : nextVertex++;
  }

  public int newCommunity() {
    return nextCommunity++;
  }

  /** Records a vertex's new degree; 0 removes it. */
  public void setDegree(int vertex, String id, int degree) {
    boolean inBase = vertex < base.vertexCount();
    int baseDegree = inBase ? base.degree(vertex) : 0;
    vertices.addWithId(id, vertex, snapshot, degree, baseDegree, inBase ? vertex : base.rank(id));
  }

  /** Records a new or changed edge, whose source comes first in id order. */
  public void setEdge(int source, int target, int trussness, int community) {
    edges.add(source, target, snapshot, 1, trussness, community, baseRow(source, target));
  }

  public void removeEdge(int source, int target) {
    edges.add(source, target, snapshot, 0, 0, Tables.NONE, baseRow(source, target));
  }

  private long baseRow(int source, int target) {
    if (!hasTree() || Math.max(source, target) >= base.vertexCount()) {
      return Tables.NONE;
    }
    long arc = base.arc(source, target);
    return arc < 0
        ? Tables.NONE
        : ((StoredTree) baseIndex.tree()).row(source, target, base.get(Graph.Field.COMMUNITY, arc));
  }

  /**
   * Records the links of a vertex's forest that differ from the parent's. When a hub's leading arc
   * or a clique's level changes, many arcs that shared a link get the same new one. A single row of
   * {@code forest_moves} then stands for them all.
   *
   * @param parents the target of each arc's parent, or {@link Tables#NONE}
   */
  public void setForest(int vertex, int[] targets, int[] parents, int[] weights) {
    int[] baseTargets = baseField(vertex, Graph.Field.TARGET);
    int[] baseParents = baseField(vertex, Graph.Field.FOREST_PARENT);
    int[] baseWeights = baseField(vertex, Graph.Field.FOREST_WEIGHT);
    long[] links = new long[targets.length];
    Arrays.setAll(links, arc -> Pairs.of(parents[arc], weights[arc]));
    long[] found = new long[targets.length];
    boolean hasRows = old.forests().firstRow(vertex) < old.forests().firstRow(vertex + 1);
    Long2ObjectOpenHashMap<IntArrayList> byBaseLink = new Long2ObjectOpenHashMap<>();
    for (int arc = 0, next = 0; arc < targets.length; arc++) {
      int row = hasRows ? old.forests().find(vertex, targets[arc]) : -1;
      int inBase =
          next < baseTargets.length && baseTargets[next] == targets[arc]
              ? next
              : Arrays.binarySearch(baseTargets, targets[arc]);
      next = inBase < 0 ? next : inBase + 1;
      if (row >= 0) {
        found[arc] = link(old.forests(), row, Forests.PARENT, Forests.WEIGHT);
      } else if (inBase < 0 || baseWeights[inBase] == 0) {
        found[arc] = Pairs.of(Tables.NONE, 0);
      } else {
        long baseLink = Pairs.of(baseParents[inBase], baseWeights[inBase]);
        byBaseLink.computeIfAbsent(baseLink, unused -> new IntArrayList(2)).add(arc);
      }
    }
    for (long baseLink : byBaseLink.keySet().toLongArray()) {
      IntArrayList arcs = byBaseLink.get(baseLink);
      long shared = move(vertex, baseLink, baseTargets[Pairs.first(baseLink)], arcs, links);
      arcs.forEach((int arc) -> found[arc] = shared);
    }
    for (int arc = 0; arc < targets.length; arc++) {
      if (found[arc] != links[arc]) {
        forests.add(vertex, targets[arc], snapshot, parents[arc], weights[arc]);
      }
    }
  }

  private static long link(Changes table, int row, int parentColumn, int weightColumn) {
    return Pairs.of(table.getInt(parentColumn, row), table.getInt(weightColumn, row));
  }

  private int[] baseField(int vertex, Graph.Field field) {
    return vertex < base.vertexCount() ? base.read(vertex, field) : new int[0];
  }

  /** Writes a move if enough arcs of a base link share a new link. Returns the link that holds. */
  private long move(int vertex, long baseLink, int baseParent, IntArrayList arcs, long[] links) {
    int position = Pairs.first(baseLink);
    int weight = Pairs.second(baseLink);
    int row = old.forestMoves().find(vertex, position, weight);
    long current =
        row < 0
            ? Pairs.of(baseParent, weight)
            : link(old.forestMoves(), row, ForestMoves.PARENT, ForestMoves.WEIGHT);
    if (arcs.size() < LEAST_MOVE) {
      return current;
    }
    // A majority vote: a link that most of the arcs have is sure to win it.
    long best = current;
    for (int i = 0, lead = 0; i < arcs.size(); i++) {
      best = lead == 0 ? links[arcs.getInt(i)] : best;
      lead += links[arcs.getInt(i)] == best ? 1 : -1;
    }
    int rowsSaved = 0;
    for (int i = 0; i < arcs.size(); i++) {
      long link = links[arcs.getInt(i)];
      rowsSaved += (link == best ? 1 : 0) - (link == current ? 1 : 0);
    }
    if (rowsSaved < LEAST_MOVE) {
      return current;
    }
    moves.add(vertex, position, weight, snapshot, Pairs.first(best), Pairs.second(best));
    return best;
  }

  public void setCommunity(int id, Node node) {
    communities.add(
        id,
        snapshot,
        1,
        node.parent,
        node.k,
        node.vertexCount,
        node.edgeCount,
        node.fingerprint,
        Pairs.first(node.leastEdge),
        Pairs.second(node.leastEdge));
  }

  public void removeCommunity(int id) {
    communities.add(id, snapshot, 0, Tables.NONE, 0, 0, 0, 0, Tables.NONE, Tables.NONE);
  }

  public void setMembership(int vertex, int community, boolean present) {
    memberships.add(vertex, community, snapshot, present ? 1 : 0);
  }

  /** Writes a file for each table that has new rows, and returns all the snapshot's tables. */
  public Map<String, List<DataFile>> write(DataFolder folder) {
    Map<String, List<DataFile>> tables = new LinkedHashMap<>(parent.manifest().tables());
    for (Changes.Builder table :
        List.of(vertices, edges, forests, moves, communities, memberships)) {
      Changes rows = table.build();
      if (rows.rows() > 0) {
        String name = rows.schema().name();
        tables.put(name, append(rows, tables.getOrDefault(name, List.of()), folder));
      }
    }
    return tables;
  }

  /**
   * Merges the newest files with the new rows, so that files stay few. It rewrites no more rows
   * than are new, or else only a small fraction of the index.
   */
  private List<DataFile> append(Changes rows, List<DataFile> files, DataFolder folder) {
    long bytesLeft = Math.max(baseIndex.manifest().bytes() / MERGED_SHARE, BYTES_ALWAYS_MERGED);
    long rowsLeft = rows.rows();
    int kept = files.size();
    for (; kept > 0; kept--) {
      bytesLeft -= files.get(kept - 1).bytes();
      rowsLeft -= files.get(kept - 1).rows();
      if (bytesLeft < 0 && rowsLeft < 0) {
        break;
      }
    }
    Changes taken = Changes.read(parent.folder(), rows.schema(), files.subList(kept, files.size()));
    List<DataFile> appended = new ArrayList<>(files.subList(0, kept));
    appended.add(rows.over(taken).write(folder));
    return appended;
  }

  @Override
  public void close() {
    baseIndex.close();
  }
}
