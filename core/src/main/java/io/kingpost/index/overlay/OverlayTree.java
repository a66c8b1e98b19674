package io.kingpost.index.overlay;

import io.kingpost.EdgeVisitor;
import io.kingpost.graph.Pairs;
import io.kingpost.index.format.ChangeTables.Communities;
import io.kingpost.index.format.ChangeTables.Memberships;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.index.read.StoredTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The base tree with an overlay laid on it, in a preorder of its own. */
public final class OverlayTree implements CommunityTree {
  private final StoredTree base;
  private final Changes changes;
  private final Changes memberships;
  private final Renumbering vertices;
  private final OverlayNodes nodes;
  private final Renumbering numbers;
  private final Deferred<OverlayEdges> edges;

  /**
   * Combines a base tree with its overlay.
   *
   * @param base takes ids and stored numbers, and returns the ends of edges already renumbered
   */
  public OverlayTree(StoredTree base, Overlay overlay, Renumbering vertices, OverlayNodes nodes) {
    this.base = base;
    this.changes = overlay.communities();
    this.memberships = overlay.memberships();
    this.vertices = vertices;
    this.nodes = nodes;
    this.numbers = nodes.numbers;
    edges = new Deferred<>(() -> new OverlayEdges(base, overlay.edges(), vertices, nodes));
  }

  @Override
  public int size() {
    return numbers.size();
  }

  @Override
  public int id(int node) {
    return numbers.toStored(node);
  }

  @Override
  public int parent(int node) {
    int piece = numbers.piece(node);
    if (nodes.rows[piece] == OverlayNodes.UNTOUCHED) {
      int id = numbers.toStored(node, piece);
      int parent = node - (id - base.parent(id));
      if (parent >= numbers.start(piece)) {
        return parent;
      }
    }
    return nodes.parents[piece];
  }

  @Override
  public int lastDescendant(int node) {
    int piece = numbers.piece(node);
    if (nodes.rows[piece] != OverlayNodes.UNTOUCHED) {
      return numbers.start(nodes.lastPieces[piece] + 1) - 1;
    }
    int id = numbers.toStored(node, piece);
    return node + (base.lastDescendant(id) - id);
  }

  @Override
  public int k(int node) {
    int piece = numbers.piece(node);
    int row = nodes.rows[piece];
    return row < 0 ? base.k(numbers.toStored(node, piece)) : changes.getInt(Communities.K, row);
  }

  @Override
  public int vertexCount(int node) {
    int piece = numbers.piece(node);
    int row = nodes.rows[piece];
    return row < 0
        ? base.vertexCount(numbers.toStored(node, piece))
        : changes.getInt(Communities.VERTEX_COUNT, row);
  }

  @Override
  public long edgeCount(int node) {
    int piece = numbers.piece(node);
    int row = nodes.rows[piece];
    return row < 0
        ? base.edgeCount(numbers.toStored(node, piece))
        : changes.getLong(Communities.EDGE_COUNT, row);
  }

  @Override
  public long fingerprint(int node) {
    int piece = numbers.piece(node);
    int row = nodes.rows[piece];
    return row < 0
        ? base.fingerprint(numbers.toStored(node, piece))
        : changes.getLong(Communities.FINGERPRINT, row);
  }

  @Override
  public long leastEdge(int node) {
    int piece = numbers.piece(node);
    int row = nodes.rows[piece];
    return row < 0
        ? base.leastEdge(numbers.toStored(node, piece))
        : Pairs.of(
            vertices.fromStored(changes.getInt(Communities.LEAST_SRC, row)),
            vertices.fromStored(changes.getInt(Communities.LEAST_DST, row)));
  }

  @Override
  public int[] leaves(int vertex) {
    int stored = vertices.toStored(vertex);
    int[] old = stored < base.vertices() ? base.leaves(stored) : new int[0];
    int row = memberships.firstRow(stored);
    int end = row;
    while (end < memberships.rows() && memberships.getInt(Memberships.VERTEX, end) == stored) {
      end++;
    }
    int[] leaves = row == end ? old : merge(old, row, end);
    numbers.fromStored(leaves);
    Arrays.sort(leaves);
    return leaves;
  }

  private int[] merge(int[] old, int firstRow, int endRow) {
    IntArrayList ids = new IntArrayList(old.length + endRow - firstRow);
    int i = 0;
    for (int row = firstRow; row < endRow; row++) {
      int id = memberships.getInt(Memberships.COMMUNITY, row);
      for (; i < old.length && old[i] <= id; i++) {
        if (old[i] < id) {
          ids.add(old[i]);
        }
      }
      if (memberships.getInt(Memberships.PRESENT, row) != 0) {
        ids.add(id);
      }
    }
    ids.addElements(ids.size(), old, i, old.length - i);
    return ids.toIntArray();
  }

  @Override
  public void forEachEdge(int node, EdgeVisitor visitor, Runnable betweenPages) {
    int piece = numbers.piece(node);
    if (nodes.rows[piece] == OverlayNodes.UNTOUCHED) {
      base.forEachEdge(numbers.toStored(node, piece), visitor, betweenPages);
    } else {
      edges.get().forEach(piece, nodes.lastPieces[piece] + 1, visitor, betweenPages);
    }
  }
}
