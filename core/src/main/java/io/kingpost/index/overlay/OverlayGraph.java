package io.kingpost.index.overlay;

import io.kingpost.index.format.ChangeTables.Vertices;
import io.kingpost.index.read.Graph;
import io.kingpost.index.read.StoredGraph;
import io.kingpost.parquet.PageCache;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The base graph with an overlay laid on it, as a fresh build would number it. Base pages are
 * renumbered once, as they are decoded, and the list of a touched vertex is merged once and cached,
 * so a warm read costs one more look-up than in the base.
 */
public final class OverlayGraph implements Graph {
  private final StoredGraph base;
  private final Changes changedVertices;
  private final OverlayVertices vertices;
  private final Renumbering numbers;
  private final Deferred<OverlayArcs> arcs;
  private final PageCache.Slots<int[][]> merged;

  /**
   * Combines a base graph with its overlay.
   *
   * @param base takes stored numbers, and returns targets and communities already renumbered
   * @param nodes null in a graph-only index
   */
  public OverlayGraph(
      StoredGraph base,
      Overlay overlay,
      OverlayVertices vertices,
      @Nullable Renumbering nodes,
      PageCache cache) {
    this.base = base;
    this.changedVertices = overlay.vertices();
    this.vertices = vertices;
    this.numbers = vertices.numbers;
    arcs = new Deferred<>(() -> new OverlayArcs(base, overlay, numbers, nodes));
    merged = cache.slots(numbers.pieces());
  }

  @Override
  public int vertexCount() {
    return numbers.size();
  }

  @Override
  public long edgeCount() {
    return base.edgeCount() + vertices.arcsGained() / 2;
  }

  @Override
  public int vertex(String id) {
    int stored = base.vertex(id);
    return fromStored(stored >= 0 ? stored : vertices.added(id));
  }

  @Override
  public String id(int vertex) {
    int piece = numbers.piece(vertex);
    int row = vertices.row(piece);
    return row >= 0 ? changedVertices.ids().get(row) : base.id(numbers.toStored(vertex, piece));
  }

  @Override
  public int degree(int vertex) {
    int piece = numbers.piece(vertex);
    int row = vertices.row(piece);
    return row >= 0
        ? changedVertices.getInt(Vertices.DEGREE, row)
        : base.degree(numbers.toStored(vertex, piece));
  }

  @Override
  public long firstArc(int vertex) {
    int piece = numbers.piece(vertex);
    int row = vertices.row(piece);
    int next =
        row >= 0
            ? changedVertices.getInt(Vertices.BASE_RANK, row)
            : numbers.toStored(vertex, piece);
    long inBase = next < base.vertexCount() ? base.firstArc(next) : 2 * base.edgeCount();
    return inBase + vertices.arcShift(piece);
  }

  @Override
  public void read(int vertex, Field field, IntArrayList into) {
    int piece = numbers.piece(vertex);
    if (!vertices.isTouched(piece)) {
      base.read(numbers.toStored(vertex, piece), field, into);
      return;
    }
    int[][] fields = merged.get(piece);
    if (fields == null) {
      fields = arcs.get().merge(vertex, degree(vertex));
      merged.put(piece, fields, (16L + (long) Integer.BYTES * degree(vertex)) * fields.length);
    }
    int[] values = fields[OverlayArcs.slot(field)];
    into.size(values.length);
    System.arraycopy(values, 0, into.elements(), 0, values.length);
  }

  @Override
  public int toStored(int vertex) {
    return numbers.toStored(vertex);
  }

  @Override
  public int fromStored(int stored) {
    return numbers.fromStored(stored);
  }
}
