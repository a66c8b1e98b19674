package io.kingpost.index;

import static java.util.Objects.requireNonNull;

import io.kingpost.KingpostException;
import io.kingpost.graph.IdFolding;
import io.kingpost.graph.Sorted;
import io.kingpost.index.format.ChangeTables;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.index.overlay.Overlay;
import io.kingpost.index.overlay.OverlayGraph;
import io.kingpost.index.overlay.OverlayNodes;
import io.kingpost.index.overlay.OverlayTree;
import io.kingpost.index.overlay.OverlayVertices;
import io.kingpost.index.overlay.Renumbering;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.index.read.Graph;
import io.kingpost.index.read.StoredGraph;
import io.kingpost.index.read.StoredTree;
import io.kingpost.index.read.UnknownVertices;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.PageCache;
import io.kingpost.parquet.Table;
import io.kingpost.parquet.TableSchema;
import io.kingpost.text.Sizes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An open snapshot with its memory budget: half caches pages, and half is each search's work space.
 * Safe to share among threads.
 */
public final class IndexReader implements AutoCloseable {
  /** The least budget: below it the cache could not hold the pages that one step reads. */
  public static final long MIN_MEMORY = 256 << 10;

  private final IndexFolder folder;
  private final Manifest manifest;
  private final long memory;
  private final PageCache cache;
  private final List<Table> tables = new ArrayList<>();
  private final @Nullable Overlay overlay;
  private final Graph graph;
  private final @Nullable CommunityTree tree;
  private final @Nullable Table savedTruss;

  public IndexReader(IndexFolder folder, Manifest manifest, long memory) {
    this(folder, manifest, memory, new PageCache(memory / 2));
  }

  private IndexReader(IndexFolder folder, Manifest manifest, long memory, PageCache cache) {
    if (memory < MIN_MEMORY) {
      throw KingpostException.badInput(
          "memory() must be at least " + Sizes.format(MIN_MEMORY) + ", not " + memory + " bytes.");
    }
    this.folder = folder;
    this.manifest = manifest;
    this.memory = memory;
    this.cache = cache;
    savedTruss = manifest.maxTruss() == null ? null : open(Tables.MaxTruss.SCHEMA);
    try {
      overlay = manifest.overlayBytes() == 0 ? null : Overlay.read(folder, manifest);
      View view = overlay == null ? baseView() : viewThrough(overlay);
      graph = view.graph;
      tree = view.tree;
    } catch (RuntimeException e) {
      close();
      folder.failIfExpired(manifest.snapshot());
      throw e;
    }
  }

  /** Returns the budget of a caller who names none: two fifths of the heap. */
  public static long defaultMemory() {
    return Runtime.getRuntime().maxMemory() / 5 * 2;
  }

  private record View(Graph graph, @Nullable CommunityTree tree) {}

  private View baseView() {
    Table vertices = openVertices();
    return new View(
        openGraph(vertices, Table.Rewrite.NONE),
        manifest.truss() == null
            ? null
            : openTree(vertices, Table.Rewrite.NONE, Table.Rewrite.NONE));
  }

  private View viewThrough(Overlay changes) {
    Table vertexTable = openVertices();
    OverlayVertices vertices = new OverlayVertices(changes, (int) vertexTable.rows());
    Renumbering numbers = vertices.numbers;
    Table.Rewrite arcRewrite = renumber(numbers, Graph.Field.TARGET.column);
    Renumbering nodeNumbers = null;
    CommunityTree overlaid = null;
    if (manifest.truss() != null) {
      StoredTree baseTree =
          openTree(
              vertexTable,
              renumber(numbers, Tables.Communities.LEAST_SRC, Tables.Communities.LEAST_DST),
              renumber(numbers, Tables.Edges.SRC, Tables.Edges.DST));
      OverlayNodes nodes = new OverlayNodes(baseTree, changes.communities());
      overlaid = new OverlayTree(baseTree, changes, numbers, nodes);
      nodeNumbers = nodes.numbers;
      arcRewrite = arcRewrite.and(renumber(nodeNumbers, Graph.Field.COMMUNITY.column));
    }
    StoredGraph base = openGraph(vertexTable, arcRewrite);
    return new View(new OverlayGraph(base, changes, vertices, nodeNumbers, cache), overlaid);
  }

  private static Table.Rewrite renumber(Renumbering numbers, int... columns) {
    return (column, values) -> {
      if (Arrays.binarySearch(columns, column) >= 0) {
        numbers.fromStored(values);
      }
    };
  }

  private Table openVertices() {
    return open(manifest.truss() == null ? Tables.Vertices.GRAPH_ONLY : Tables.Vertices.SCHEMA);
  }

  private StoredGraph openGraph(Table vertices, Table.Rewrite arcs) {
    return new StoredGraph(
        vertices,
        open(manifest.truss() == null ? Tables.Arcs.GRAPH_ONLY : Tables.Arcs.SCHEMA, arcs));
  }

  private StoredTree openTree(Table vertices, Table.Rewrite communities, Table.Rewrite edges) {
    return new StoredTree(
        open(Tables.Communities.SCHEMA, communities),
        open(Tables.Edges.SCHEMA, edges),
        vertices,
        open(Tables.Memberships.SCHEMA));
  }

  /** Returns about how much heap the overlays take. They are held whole, beside the cache. */
  public long overlayHeap() {
    return overlay == null ? 0 : overlay.bytes();
  }

  /** Returns the overlay, which is empty if the snapshot has none. */
  public Overlay overlay() {
    return overlay == null ? Overlay.read(folder, manifest) : overlay;
  }

  /** Opens the base tables as they are stored, with no overlay. */
  public IndexReader openBase() {
    Map<String, List<DataFile>> files = new LinkedHashMap<>(manifest.tables());
    files.keySet().removeIf(ChangeTables::isOverlay);
    return openBeside(manifest.withTables(files));
  }

  /** Opens another state of this index within the same budget: the two share one cache. */
  public IndexReader openBeside(Manifest other) {
    return new IndexReader(folder, other, memory, cache);
  }

  public Table open(TableSchema schema) {
    return open(schema, Table.Rewrite.NONE);
  }

  private Table open(TableSchema schema, Table.Rewrite rewrite) {
    List<DataFile> files = manifest.tables().get(schema.name());
    if (files == null) {
      throw KingpostException.badIndex(
          "Snapshot "
              + manifest.snapshot()
              + " of "
              + folder.path()
              + " lacks the table "
              + schema.name()
              + ". Build the index again.");
    }
    Table table =
        new Table(
            folder.filesOf(manifest.snapshot()), folder.path(), schema, files, cache, rewrite);
    tables.add(table);
    return table;
  }

  public IndexFolder folder() {
    return folder;
  }

  public Manifest manifest() {
    return manifest;
  }

  public PageCache cache() {
    return cache;
  }

  /** Returns how many bytes one search may hold besides its O(vertices) state. */
  public long workSpace() {
    return memory / 2;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns what peeling found, or refuses a graph-only index. */
  public Manifest.Truss truss() {
    Manifest.Truss truss = manifest.truss();
    if (truss == null) {
      throw KingpostException.badInput(
          "The index at "
              + folder.path()
              + " is graph-only, and this needs trussness."
              + " Run 'kingpost build' without --graph-only.");
    }
    return truss;
  }

  /** Returns the tree, or refuses a graph-only index. */
  public CommunityTree tree() {
    truss();
    return requireNonNull(tree);
  }

  /** Returns the edges of the saved kmax-truss, which the manifest must name. */
  public Table savedTruss() {
    return requireNonNull(savedTruss);
  }

  /** Returns an id as this index spells it. */
  public String normalize(String id) {
    return manifest.foldsIds() ? IdFolding.fold(id) : id;
  }

  /** Returns the vertex of an id as a user gave it, or -1. Spaces around the id do not count. */
  public int vertex(String id) {
    int vertex = graph.vertex(normalize(id));
    return vertex >= 0 || id.equals(id.strip()) ? vertex : graph.vertex(normalize(id.strip()));
  }

  /** Returns the distinct vertices of some ids, sorted, or names every id that is unknown. */
  public int[] vertices(List<String> ids) {
    int[] vertices = new int[ids.size()];
    List<String> unknown = new ArrayList<>();
    for (int i = 0; i < vertices.length; i++) {
      vertices[i] = vertex(ids.get(i));
      if (vertices[i] < 0) {
        unknown.add(ids.get(i));
      }
    }
    if (!unknown.isEmpty()) {
      throw UnknownVertices.failure(unknown, graph.vertexCount(), graph::id, Map.of());
    }
    return Arrays.copyOf(vertices, Sorted.sortDistinct(vertices, 0, vertices.length));
  }

  /** As {@link #vertices}, but passes over unknown ids unless all are unknown. */
  public int[] knownVertices(List<String> ids) {
    List<String> known = ids.stream().filter(id -> vertex(id) >= 0).toList();
    return vertices(known.isEmpty() ? ids : known);
  }

  @Override
  public void close() {
    try {
      for (Table table : tables) {
        table.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
