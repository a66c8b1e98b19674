package io.kingpost.index.format;

import io.kingpost.parquet.DataFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * One snapshot: its counts, how it was made, and its files.
 *
 * @param uniqueId tells this manifest from another writer's with the same snapshot number
 * @param truss what peeling found, or null in a graph-only index
 * @param build the plan, the counts of what was dropped, the times, and the {@link #options}
 * @param tables each table's files, in the order of their rows
 * @param maxTruss the size of the kmax-truss that a graph-only index has saved, or null
 */
public record Manifest(
    long snapshot,
    String uniqueId,
    @Nullable String runId,
    String created,
    int vertices,
    long edges,
    @Nullable Truss truss,
    Map<String, @Nullable Object> build,
    Map<String, List<DataFile>> tables,
    @Nullable SavedTruss maxTruss) {
  /** The format of an index that keeps its ids as they were given. */
  public static final int FORMAT_VERSION = 1;

  /**
   * The format of an index that folds its ids, and the newest that can be read. Its tables are the
   * same. The number keeps out a Kingpost that would insert or look up an id without folding it.
   */
  public static final int FOLDED_FORMAT_VERSION = 2;

  /** The field of {@link #build} that records how the graph was made. */
  public static final String OPTIONS = "options";

  /** The key in {@link #options} that is true if ids are folded. */
  public static final String FOLD_IDS = "fold_ids";

  private static final int MANY_OVERLAY_FILES = 200;

  /** Overlays of so few bytes cost a reader nothing, however small the base is. */
  private static final int SMALL_OVERLAY = 32 << 10;

  /** The counts that only a full index has. */
  public record Truss(long triangles, SortedMap<Integer, Long> edgesByTrussness, int communities) {
    /** Returns the highest trussness, which is 2 for a graph with no triangle. */
    public int kmax() {
      return edgesByTrussness.isEmpty() ? 2 : edgesByTrussness.lastKey();
    }
  }

  /** The counts of a saved kmax-truss, whose edges are in {@link Tables.MaxTruss}. */
  public record SavedTruss(int k, int vertices, long edges) {}

  /** Describes a snapshot with no saved kmax-truss. */
  public Manifest(
      long snapshot,
      String uniqueId,
      @Nullable String runId,
      String created,
      int vertices,
      long edges,
      @Nullable Truss truss,
      Map<String, @Nullable Object> build,
      Map<String, List<DataFile>> tables) {
    this(snapshot, uniqueId, runId, created, vertices, edges, truss, build, tables, null);
  }

  /** Returns the highest trussness, or null if the snapshot does not know it. */
  public @Nullable Integer kmax() {
    if (truss != null) {
      return truss.kmax();
    }
    return maxTruss == null ? null : maxTruss.k();
  }

  /** Returns the inputs and options from which the graph was made; empty if they are not known. */
  @SuppressWarnings("unchecked") // No option is recorded as null.
  public Map<String, Object> options() {
    return build.get(OPTIONS) instanceof Map<?, ?> options
        ? (Map<String, Object>) options
        : Map.of();
  }

  /** Returns whether ids are in lower case and Unicode form NFC, as those looked up must be. */
  public boolean foldsIds() {
    return options().get(FOLD_IDS) instanceof Boolean folds && folds;
  }

  /** Returns the fields that {@code info} prints. */
  public Map<String, @Nullable Object> summary() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("format_version", foldsIds() ? FOLDED_FORMAT_VERSION : FORMAT_VERSION);
    fields.put("snapshot", snapshot);
    fields.put("run_id", runId);
    fields.put("created", created);
    if (expired()) {
      fields.put("expired", true);
    }
    fields.put("vertices", vertices);
    fields.put("edges", edges);
    fields.put("triangles", truss == null ? null : truss.triangles());
    fields.put("kmax", kmax());
    fields.put("edges_by_trussness", truss == null ? null : truss.edgesByTrussness());
    fields.put("distinct_communities", truss == null ? null : truss.communities());
    if (maxTruss != null) {
      Map<String, Object> saved = new LinkedHashMap<>();
      saved.put("vertices", maxTruss.vertices());
      saved.put("edges", maxTruss.edges());
      fields.put("max_truss", saved);
    }
    fields.put("bytes", bytes());
    fields.put("overlay_bytes", overlayBytes());
    fields.put("compaction_advised", compactionAdvised());
    fields.put("build", build);
    return fields;
  }

  /** Returns whether this is the stub of an expired snapshot, which has no tables. */
  public boolean expired() {
    return tables.isEmpty();
  }

  /** Returns the files of all tables. */
  public List<DataFile> files() {
    List<DataFile> files = new ArrayList<>();
    tables.values().forEach(files::addAll);
    return files;
  }

  /** Returns this snapshot with other files. */
  public Manifest withTables(Map<String, List<DataFile>> files) {
    return new Manifest(
        snapshot, uniqueId, runId, created, vertices, edges, truss, build, files, maxTruss);
  }

  /** Returns how many of the {@link #bytes} are in the overlays that updates wrote. */
  public long overlayBytes() {
    long bytes = 0;
    for (Map.Entry<String, List<DataFile>> table : tables.entrySet()) {
      for (DataFile file : table.getValue()) {
        bytes += ChangeTables.isOverlay(table.getKey()) ? file.bytes() : 0;
      }
    }
    return bytes;
  }

  /** Returns whether the overlays have grown past a tenth of the base, or into too many files. */
  public boolean compactionAdvised() {
    int files = 0;
    for (Map.Entry<String, List<DataFile>> table : tables.entrySet()) {
      files += ChangeTables.isOverlay(table.getKey()) ? table.getValue().size() : 0;
    }
    long overlay = overlayBytes();
    return files > MANY_OVERLAY_FILES
        || overlay > Math.max((bytes() - overlay) / 10, SMALL_OVERLAY);
  }

  /** Returns the size of the snapshot's data files. */
  public long bytes() {
    long bytes = 0;
    for (List<DataFile> files : tables.values()) {
      for (DataFile file : files) {
        bytes += file.bytes();
      }
    }
    return bytes;
  }
}
