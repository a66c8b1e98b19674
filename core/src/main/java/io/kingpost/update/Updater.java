package io.kingpost.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.KingpostException;
import io.kingpost.graph.IdFolding;
import io.kingpost.graph.IdOrder;
import io.kingpost.index.IndexReader;
import io.kingpost.index.commit.OverlayWriter;
import io.kingpost.index.commit.Publication;
import io.kingpost.index.commit.SnapshotWriter;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.parquet.DataFile;
import io.kingpost.search.maxtruss.Maintenance;
import io.kingpost.text.Sizes;
import io.kingpost.update.repair.Difference;
import io.kingpost.update.repair.Repair;
import io.kingpost.update.repair.RepairBudget;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One update of a snapshot. It collects changes by ids, and at the commit repairs the index for all
 * of them at once. If the repair passes its {@link WorkLimit} or its memory, a {@link Rebuilder}
 * takes over.
 */
public final class Updater {
  private final IndexReader parent;
  private final boolean foldsIds;
  private final ChangeSet changes;
  private final UpdateReport report;

  /** Says why the update has ended, or is null while it is open. */
  private @Nullable String ending;

  public Updater(IndexReader parent) {
    this.parent = parent;
    foldsIds = parent.manifest().foldsIds();
    changes = new ChangeSet(parent.graph());
    report = new UpdateReport(parent.manifest());
  }

  public UpdateReport report() {
    return report;
  }

  /** Inserts an edge, and returns whether it is new. */
  public boolean insert(String source, String target) {
    requireOpen();
    String first = checked(source);
    String second = checked(target);
    if (first.equals(second)) {
      report.selfLoops++;
      return false;
    }
    boolean isNew = changes.insert(changes.vertexOrNew(first), changes.vertexOrNew(second));
    report.inserted += isNew ? 1 : 0;
    report.duplicates += isNew ? 0 : 1;
    return isNew;
  }

  /** Inserts edges, given the two ends of each, one after the other. */
  public void insertAll(List<String> ends) {
    for (int i = 0; i < ends.size(); i += 2) {
      insert(ends.get(i), ends.get(i + 1));
    }
  }

  /** Deletes edges, given as for {@link #insertAll}, and returns how many were there. */
  public long delete(List<String> ends) {
    requireOpen();
    long deleted = 0;
    for (int i = 0; i < ends.size(); i += 2) {
      int source = changes.vertex(checked(ends.get(i)));
      int target = changes.vertex(checked(ends.get(i + 1)));
      deleted += source >= 0 && target >= 0 && changes.delete(source, target) ? 1 : 0;
    }
    report.deleted += deleted;
    report.absentEdges += ends.size() / 2 - deleted;
    return deleted;
  }

  /** Deletes the edges of vertices, and returns how many there were. */
  public long deleteVertices(List<String> ids) {
    requireOpen();
    int[] vertices = ids.stream().mapToInt(id -> changes.vertex(checked(id))).toArray();
    // A vertex may lose its last edge to one before it in the list, and was there all the same.
    report.absentVertices +=
        ids.size() - Arrays.stream(vertices).distinct().filter(changes::hasVertex).count();
    long deleted =
        Arrays.stream(vertices).filter(v -> v >= 0).mapToLong(changes::deleteVertex).sum();
    report.deleted += deleted;
    return deleted;
  }

  /** Returns an id as the index would hold it, or refuses one that no index can hold. */
  private String checked(String id) {
    String trimmed = EdgeFiles.trimmed(id);
    String kept = foldsIds ? IdFolding.fold(trimmed) : trimmed;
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

  private void requireOpen() {
    if (ending != null) {
      throw new IllegalStateException(ending + ". Open the index again, and start another update.");
    }
  }

  /** As the other {@code commit}, with the rebuilder of this process and the usual limit. */
  public Manifest commit(@Nullable String runId) {
    return commit(runId, Rebuilder.inThisProcess().orElse(null), workLimit(), line -> {});
  }

  /** Returns the work that a repair of the changes so far is worth. */
  public long workLimit() {
    return WorkLimit.of(parent.manifest(), changes.vertexCount(), changes.edgeCount());
  }

  /**
   * Publishes the changes and ends the update; or, if that run has published before, returns its
   * manifest.
   *
   * @param rebuilder if it is null or the graph does not fit it, the work has no limit
   */
  public Manifest commit(
      @Nullable String runId,
      @Nullable Rebuilder rebuilder,
      long workLimit,
      Consumer<String> progress) {
    requireOpen();
    Rebuilder usable =
        rebuilder != null && rebuilder.fits(changes.vertexCount(), changes.edgeCount())
            ? rebuilder
            : null;
    Manifest published =
        Publication.once(
            parent.folder(),
            parent.manifest().snapshot(),
            runId,
            progress,
            () -> publish(runId, usable, workLimit, progress));
    ending = "This update was already committed, as snapshot " + published.snapshot();
    return published;
  }

  private Manifest publish(
      @Nullable String runId,
      @Nullable Rebuilder rebuilder,
      long workLimit,
      Consumer<String> progress) {
    ending = "The commit of this update has failed";
    try (SnapshotWriter writer =
        new SnapshotWriter(parent.folder(), parent.manifest().snapshot())) {
      Manifest next = repair(writer, runId, rebuilder == null ? RepairBudget.UNLIMITED : workLimit);
      writer.publish(next);
      return next;
    } catch (RepairBudget.Exceeded e) {
      if (rebuilder == null) {
        throw tooLarge();
      }
      progress.accept(rebuilding(e.ofMemory()));
      return rebuilder.rebuild(
          new Rebuilder.Request(parent, Edits.of(changes), report.counts(), runId), progress);
    }
  }

  /** Returns the line that tells the user of a rebuild. */
  public static String rebuilding(boolean forMemory) {
    return "Rebuilding the index: "
        + (forMemory ? "the repairs do not fit --memory" : "that is cheaper than the repairs");
  }

  private KingpostException tooLarge() {
    boolean crowded = parent.overlayHeap() > parent.workSpace() / 2;
    return KingpostException.badInput(
        "The update needs more than memory() "
            + Sizes.format(2 * parent.workSpace())
            + (crowded ? ", much of which earlier updates take," : ",")
            + " and this process cannot rebuild the index. Nothing was published."
            + " Raise memory(), or run 'kingpost update' with --engine spark.");
  }

  /**
   * Repairs the index and writes the overlays. Returns the manifest for the caller to publish.
   *
   * @throws RepairBudget.Exceeded having written nothing
   */
  public Manifest repair(SnapshotWriter writer, @Nullable String runId, long workLimit) {
    report.lap(Repair.Stage.READ);
    RepairBudget budget =
        new RepairBudget(parent.workSpace() - parent.overlayHeap() - changes.bytes(), workLimit);
    budget.expect(changes.size(), changes.oldEnds());
    Repair repair = new Repair(parent, changes.newIds, budget, report::lap);
    repair.delete(changes.deleted());
    repair.insert(changes.inserted());
    Manifest before = parent.manifest();
    try (OverlayWriter overlay = new OverlayWriter(parent)) {
      Difference difference = repair.record(overlay);
      Map<String, List<DataFile>> tables = overlay.write(writer.data());
      report.lap(Repair.Stage.WRITE);
      Manifest next =
          new Manifest(
              writer.number(),
              writer.uniqueId(),
              runId,
              Instant.now().toString(),
              before.vertices() + difference.verticesGained(),
              changes.edgeCount(),
              repair.counts(),
              report.describe(budget.steps()),
              tables);
      return before.maxTruss() == null
          ? next
          : Maintenance.carry(parent, next, difference.inserted, difference.deleted, writer.data());
    }
  }
}
