package io.kingpost.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.KingpostException;
import io.kingpost.graph.IdOrder;
import io.kingpost.index.IndexReader;
import io.kingpost.index.commit.OverlayWriter;
import io.kingpost.index.commit.SnapshotWriter;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.parquet.DataFile;
import io.kingpost.search.maxtruss.Maintenance;
import io.kingpost.text.Sizes;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One update of a snapshot: takes changes by ids, and publishes the next snapshot. */
public final class Updater {
  /** Thrown in the middle of a repair, which cannot be taken up again. */
  private static final class OverBudget extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final IndexReader parent;
  private final MemoryMeter memory;
  private final WorkingGraph graph;
  private final UpdateReport report = new UpdateReport();

  /** Null in a graph-only index. */
  private final @Nullable Repair repair;

  /** Cleared by a commit, and by a failure that left a repair half done. */
  private boolean usable = true;

  private boolean overBudget;

  /** Starts from a snapshot, with the work space that its overlays leave. */
  public Updater(IndexReader parent) {
    this.parent = parent;
    boolean graphOnly = parent.manifest().truss() == null;
    memory = new MemoryMeter(parent.workSpace() - parent.overlayHeap(), needed -> new OverBudget());
    graph = new WorkingGraph(parent.graph(), graphOnly, memory);
    repair = graphOnly ? null : new Repair(graph, parent.tree(), memory, report);
  }

  public UpdateReport report() {
    return report;
  }

  UpdateReport tally() {
    return report;
  }

  /** Returns whether the update failed because it did not fit its memory. */
  public boolean isOverBudget() {
    return overBudget;
  }

  /** Inserts an edge, and returns whether it is new. */
  public boolean insert(String source, String target) {
    String first = checked(source);
    String second = checked(target);
    return step(() -> insertChecked(first, second)) > 0;
  }

  /**
   * Inserts edges one after the other.
   *
   * @param ends the two ends of each, one after the other
   */
  public void insertAll(List<String> ends) {
    for (int i = 0; i < ends.size(); i += 2) {
      insert(ends.get(i), ends.get(i + 1));
    }
  }

  private long insertChecked(String source, String target) {
    if (source.equals(target)) {
      report.selfLoops++;
      return 0;
    }
    long edge = WorkingGraph.edge(graph.vertexOrNew(source), graph.vertexOrNew(target));
    if (graph.has(edge)) {
      report.duplicates++;
      return 0;
    }
    graph.add(edge);
    if (repair != null) {
      repair.afterInsertion(edge);
    }
    report.inserted++;
    return 1;
  }

  /**
   * Deletes edges in one repair, and returns how many were there.
   *
   * @param ends the two ends of each, one after the other
   */
  public long delete(List<String> ends) {
    LongArrayList edges = new LongArrayList();
    for (int i = 0; i < ends.size(); i += 2) {
      int source = graph.vertex(checked(ends.get(i)));
      int target = graph.vertex(checked(ends.get(i + 1)));
      if (source >= 0 && target >= 0 && graph.has(WorkingGraph.edge(source, target))) {
        edges.add(WorkingGraph.edge(source, target));
      }
    }
    long deleted = step(() -> deleteAll(edges));
    report.absentEdges += ends.size() / 2 - deleted;
    return deleted;
  }

  /** Deletes the edges of vertices in one repair, and returns how many edges they had. */
  public long deleteVertices(List<String> ids) {
    IntOpenHashSet vertices = new IntOpenHashSet();
    for (String id : ids) {
      int vertex = graph.vertex(checked(id));
      if (vertex < 0 || graph.arcs(vertex).size() == 0 || !vertices.add(vertex)) {
        report.absentVertices++;
      }
    }
    return step(
        () -> {
          LongArrayList edges = new LongArrayList();
          for (int vertex : vertices.toIntArray()) {
            ArcList list = graph.edit(vertex);
            for (int arc = 0; arc < list.size(); arc++) {
              edges.add(list.edge(arc));
            }
          }
          return deleteAll(edges);
        });
  }

  private long deleteAll(LongArrayList repeated) {
    repeated.sort(null);
    LongArrayList edges = new LongArrayList();
    for (int i = 0; i < repeated.size(); i++) {
      if (i == 0 || repeated.getLong(i) != repeated.getLong(i - 1)) {
        edges.add(repeated.getLong(i));
      }
    }
    if (repair != null) {
      repair.delete(edges);
    } else {
      edges.forEach((long edge) -> graph.setTrussness(edge, ArcList.DELETED));
    }
    graph.dropDeleted(edges);
    report.deleted += edges.size();
    return edges.size();
  }

  /** Returns an id without the spaces around it, or refuses one that no index can hold. */
  private static String checked(String id) {
    String kept = EdgeFiles.trimmed(id);
    byte[] bytes = kept.getBytes(UTF_8);
    if (bytes.length == 0 || bytes.length > IdOrder.MAX_ID_BYTES) {
      throw KingpostException.badInput(
          "A vertex id must have 1 to "
              + IdOrder.MAX_ID_BYTES
              + " bytes, and one has "
              + bytes.length
              + ". Leave it out or change it.");
    }
    if (!new String(id.getBytes(UTF_8), UTF_8).equals(id)) {
      throw KingpostException.badInput(
          "A vertex id has half of a surrogate pair, which is no text. Leave it out or change it.");
    }
    return kept;
  }

  private long step(LongSupplier change) {
    return guarded(
        () -> {
          report.lap(UpdateReport.Stage.READ);
          long changed = change.getAsLong();
          report.lap(UpdateReport.Stage.DECOMPOSE);
          usable = true;
          return changed;
        });
  }

  private <T> T guarded(Supplier<T> work) {
    if (!usable) {
      throw new IllegalStateException("The update has been committed, or has failed");
    }
    usable = false;
    try {
      return work.get();
    } catch (OverBudget e) {
      throw tooLarge();
    }
  }

  /** Counts bytes that the caller holds for this update against its budget. */
  void hold(long bytes) {
    try {
      memory.hold(bytes);
    } catch (OverBudget e) {
      throw tooLarge();
    }
  }

  private KingpostException tooLarge() {
    overBudget = true;
    boolean crowded = parent.overlayHeap() > parent.workSpace() / 2;
    return KingpostException.badInput(
        "The update needs more than memory() "
            + Sizes.format(2 * parent.workSpace())
            + (crowded ? ", much of which earlier updates take." : ".")
            + " Nothing was published. "
            + (crowded ? "Run 'kingpost compact', raise" : "Raise")
            + " memory(), or give the whole new edge list to 'kingpost update --to'.");
  }

  /** Publishes the changes; or, if that run has published before, returns its manifest. */
  public Manifest commit(@Nullable String runId) {
    Optional<Manifest> earlier =
        runId == null ? Optional.empty() : parent.folder().manifestOfRun(runId);
    if (earlier.isPresent()) {
      return guarded(earlier::get);
    }
    try (SnapshotWriter writer =
        new SnapshotWriter(parent.folder(), parent.manifest().snapshot())) {
      Manifest next = write(writer, runId);
      writer.publish(next);
      return next;
    }
  }

  /** Writes the overlays, and returns the manifest for the caller to publish. */
  public Manifest write(SnapshotWriter writer, @Nullable String runId) {
    return guarded(() -> writeOverlays(writer, runId));
  }

  private Manifest writeOverlays(SnapshotWriter writer, @Nullable String runId) {
    report.lap(UpdateReport.Stage.READ);
    Manifest before = parent.manifest();
    try (OverlayWriter overlay = new OverlayWriter(parent)) {
      Difference difference = new Difference(graph, repair == null ? null : repair.tree, overlay);
      Map<String, List<DataFile>> tables = overlay.write(writer.data());
      report.lap(UpdateReport.Stage.WRITE);
      Manifest next =
          new Manifest(
              writer.number(),
              writer.uniqueId(),
              runId,
              Instant.now().toString(),
              before.vertices() + difference.verticesGained,
              before.edges() + difference.inserted.size() - difference.deleted.size(),
              repair == null ? null : repair.counts(parent.truss()),
              report.describe(),
              tables);
      if (before.maxTruss() != null) {
        graph.dropLists(); // The search takes the whole work space.
        next =
            Maintenance.carry(parent, next, difference.inserted, difference.deleted, writer.data());
      }
      return next;
    }
  }
}
