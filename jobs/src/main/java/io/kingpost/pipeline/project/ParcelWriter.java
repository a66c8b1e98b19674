package io.kingpost.pipeline.project;

import io.kingpost.cluster.Packet;
import io.kingpost.cluster.StageStore;
import io.kingpost.pipeline.ingest.TaskSink;
import java.util.ArrayList;
import java.util.List;

/** Holds what one task makes of its rows, and stores it as a parcel whenever it fills a budget. */
abstract class ParcelWriter implements TaskSink<Parcels> {
  private final StageStore scratch;
  private final long budget;
  private final List<StageStore.Ref> parcels = new ArrayList<>();

  ParcelWriter(StageStore scratch, long budget) {
    this.scratch = scratch;
    this.budget = budget;
  }

  /** Returns about how much heap the rows take, which is 0 only if there are none. */
  abstract long bytes();

  /** Returns the rows as a parcel, and starts over. */
  abstract Packet take();

  final void storeIfFull() {
    storeAbove(budget);
  }

  private void storeAbove(long limit) {
    if (bytes() > limit) {
      parcels.add(scratch.put(take()));
    }
  }

  @Override
  public final Parcels finish() {
    storeAbove(0);
    return new Parcels(parcels);
  }
}
