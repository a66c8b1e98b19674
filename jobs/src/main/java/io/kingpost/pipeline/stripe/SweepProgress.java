package io.kingpost.pipeline.stripe;

import java.util.function.DoubleConsumer;

/**
 * Turns the progress of each sweep into that of its task. A task sweeps a block from each of its
 * two stripes, and the block within one stripe once.
 */
public final class SweepProgress {
  private final DoubleConsumer ofTask;
  private final int sweeps;
  private int started;

  public SweepProgress(Blocks blocks, int task, DoubleConsumer ofTask) {
    this.ofTask = ofTask;
    int row = blocks.row(task);
    sweeps = blocks.pieces(task).stream().mapToInt(piece -> piece.partner() == row ? 1 : 2).sum();
  }

  /** Returns what takes the share of the next sweep that is done. */
  public DoubleConsumer next() {
    int before = started++;
    return share -> ofTask.accept((before + share) / sweeps);
  }
}
