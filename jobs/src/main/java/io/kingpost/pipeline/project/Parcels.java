package io.kingpost.pipeline.project;

import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.ingest.ChunkWriter;
import io.kingpost.pipeline.ingest.RowInput;
import io.kingpost.pipeline.plan.Planner;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The packets, called <i>parcels</i>, in which tasks stored their rows. Each fits a task. */
record Parcels(List<StageStore.Ref> refs) implements RowInput.Stored {
  /** Merging packets takes about this many times their size. */
  private static final int MERGING_FACTOR = 5;

  static Parcels all(List<Parcels> parts) {
    return new Parcels(parts.stream().flatMap(part -> part.refs.stream()).toList());
  }

  /** Returns what a task may hold. It leaves room for a {@link ChunkWriter} beside it. */
  static long budget(Planner planner) {
    return planner.pieceBytes() / 3;
  }

  /** Returns among how many receivers to divide the contents, for each to merge its share. */
  int receivers(Planner planner) {
    long needed = Planner.divideUp(MERGING_FACTOR * bytes(), budget(planner));
    int slots = Math.max(1, Math.min(refs.size(), planner.slots()));
    return Math.toIntExact(Math.max(1, Planner.divideUp(needed, slots)) * slots);
  }

  long bytes() {
    return refs.stream().mapToLong(StageStore.Ref::bytes).sum();
  }

  /** Returns an empty list for each receiver. */
  static IntArrayList[] shares(int receivers) {
    return Stream.generate(IntArrayList::new).limit(receivers).toArray(IntArrayList[]::new);
  }

  @Override
  public void delete(StageStore scratch) {
    refs.forEach(scratch::delete);
  }
}
