package io.kingpost.pipeline.stripe;

import io.kingpost.truss.block.Share;
import java.util.function.DoubleConsumer;

/**
 * What one task does with the blocks that {@link Blocks#run} leads it through.
 *
 * @param <S> what the task holds of a stripe
 */
public interface BlockPass<S> {
  S open(int stripe);

  /**
   * Works on a share of the edges from one stripe to another, which may be the same.
   *
   * @param progress hears the part of this sweep that is done
   */
  void sweep(S near, S far, Share share, DoubleConsumer progress);

  /** Hears that the task is done with a stripe. */
  default void close(S stripe) {}
}
