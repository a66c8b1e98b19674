package io.kingpost.search.maxtruss;

import io.kingpost.KingpostException;
import io.kingpost.MaxTruss;
import io.kingpost.MaxTrussQuery;
import io.kingpost.MaxTrussQuery.Method;
import io.kingpost.index.IndexReader;
import io.kingpost.index.commit.Publication;
import io.kingpost.index.commit.SnapshotWriter;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.limit.Deadline;
import io.kingpost.parquet.DataFile;
import io.kingpost.spill.ScratchDisk;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One request for the kmax-truss: find it by the chosen method, count the I/O, maybe save it. */
public final class MaxTrussSearch {
  private final IndexReader index;
  private final Method method;
  private final MaxTrussQuery.Progress progress;
  private final Deadline deadline;
  private final ScratchDisk disk;
  private final long indexBytesBefore;
  private long savedBytes;

  /** Prepares a search by a method, or given null by the best that the snapshot allows. */
  public MaxTrussSearch(
      IndexReader index,
      @Nullable Method method,
      MaxTrussQuery.Progress progress,
      Deadline deadline,
      ScratchDisk disk) {
    this.index = index;
    this.method = method != null ? method : isStored(index) ? Method.INDEX : Method.LAZY;
    this.progress = progress;
    this.deadline = deadline;
    this.disk = disk;
    indexBytesBefore = index.cache().bytesRead();
  }

  private static boolean isStored(IndexReader index) {
    return index.manifest().kmax() != null;
  }

  public MaxTruss run() {
    return result(find(), OptionalLong.empty());
  }

  /** Finds the answer, and publishes it unless that would add nothing. */
  public MaxTruss save(@Nullable String runId) {
    Optional<Manifest> earlier =
        runId == null ? Optional.empty() : index.folder().manifestOfRun(runId);
    if (earlier.isPresent() || (runId == null && isStored(index))) {
      return result(find(), OptionalLong.of(earlier.orElse(index.manifest()).snapshot()));
    }
    checkNewest();
    Publication.checkCanFollow(index.folder(), index.manifest().snapshot());
    KmaxTruss answer = find();
    try {
      Manifest saved =
          Publication.once(
              index.folder(),
              index.manifest().snapshot(),
              runId,
              line -> {},
              () -> publish(answer, runId));
      return result(answer, OptionalLong.of(saved.snapshot()));
    } catch (RuntimeException e) {
      answer.close();
      throw e;
    }
  }

  private Manifest publish(KmaxTruss answer, @Nullable String runId) {
    try (SnapshotWriter writer = new SnapshotWriter(index.folder(), index.manifest().snapshot())) {
      Manifest manifest = successor(answer, writer, runId);
      savedBytes = manifest.bytes() - index.manifest().bytes();
      writer.publish(manifest);
      return manifest;
    }
  }

  /** Publishing would find this out too, but only after all the work. */
  private void checkNewest() {
    long newest = index.folder().newestSnapshot();
    if (newest > index.manifest().snapshot()) {
      throw new KingpostException(
          KingpostException.Kind.CONFLICT,
          "Cannot save the kmax-truss of snapshot "
              + index.manifest().snapshot()
              + ", since "
              + index.folder().path()
              + " has moved on to snapshot "
              + newest
              + ". Nothing was changed; run again on the newest.",
          null);
    }
  }

  private Manifest successor(KmaxTruss answer, SnapshotWriter writer, @Nullable String runId) {
    Manifest parent = index.manifest();
    Map<String, List<DataFile>> tables = new LinkedHashMap<>(parent.tables());
    if (!isStored(index)) {
      tables.put(
          Tables.MaxTruss.SCHEMA.name(),
          SavedTable.write(answer, index.graph()::toStored, writer.data(), index.workSpace()));
    }
    return new Manifest(
        writer.number(),
        writer.uniqueId(),
        runId,
        Instant.now().toString(),
        parent.vertices(),
        parent.edges(),
        parent.truss(),
        parent.build(),
        tables,
        parent.truss() == null ? answer.counts : null);
  }

  KmaxTruss find() {
    deadline.check();
    if (method == Method.INDEX) {
      return KmaxTruss.stored(index, deadline);
    }
    Degrees degrees = Degrees.of(index.graph());
    SearchContext context =
        new SearchContext(MemoryPlan.of(index.workSpace(), degrees), degrees, disk, deadline);
    Tactics tactics = method == Method.LAZY ? Tactics.LAZY : Tactics.EAGER;
    return context.keptBy(
        () -> {
          KmaxRange bounds = new KmaxRange(2, degrees.upperBound(), progress);
          Solver solver = new Solver(index.graph(), degrees, bounds, tactics, context);
          PagedSubgraph truss = method == Method.BINARY ? solver.binary() : solver.byCores();
          return KmaxTruss.computed(truss, bounds.lower(), context);
        });
  }

  private Result result(KmaxTruss answer, OptionalLong savedIn) {
    return new Result(
        answer,
        index.graph().vertexCount(),
        index.cache().bytesRead() - indexBytesBefore + disk.bytesRead(),
        disk.bytesWritten() + savedBytes,
        savedIn,
        deadline);
  }
}
