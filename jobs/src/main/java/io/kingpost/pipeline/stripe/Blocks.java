package io.kingpost.pipeline.stripe;

import io.kingpost.truss.block.Share;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Deals the blocks of a graph to tasks of about equal work.
 *
 * <p>Each stripe has a <i>row</i> of blocks: the one within itself, and those with the half of the
 * stripes that follow it around a circle. So every block is in one row, and all rows are about as
 * long. A row is cut into equal parts, one for each of its tasks, and a cut may fall within a
 * block. A task holds the stripe of its row, and one other at a time.
 */
public record Blocks(Stripes stripes, int tasksPerRow) implements Serializable {
  /** A share of the block between a row's stripe and another, which may be the same. */
  public record Piece(int partner, Share share) {}

  /** Returns a dealing that keeps so many slots busy, with as little reading as that allows. */
  public static Blocks forSlots(Stripes stripes, int slots) {
    int perRow = Math.max(1, slots / stripes.count());
    while (idleShare(stripes.count() * perRow, slots) > 0.15) {
      perRow++;
    }
    return new Blocks(stripes, perRow);
  }

  private static double idleShare(int tasks, int slots) {
    return 1 - tasks / (Math.ceil((double) tasks / slots) * slots);
  }

  public int tasks() {
    return stripes.count() * tasksPerRow;
  }

  /** Returns the stripe of a task's row. */
  public int row(int task) {
    return task / tasksPerRow;
  }

  /**
   * Leads a task through its blocks. It sweeps a block from each of its two stripes, and the block
   * within one stripe once.
   *
   * @param progress hears the part of all those sweeps that is done
   */
  public <S> void run(int task, BlockPass<S> pass, DoubleConsumer progress) {
    int row = row(task);
    List<Piece> pieces = pieces(task);
    int sweeps = pieces.stream().mapToInt(piece -> piece.partner == row ? 1 : 2).sum();
    int done = 0;
    S own = pass.open(row);
    for (Piece piece : pieces) {
      if (piece.partner == row) {
        pass.sweep(own, own, piece.share, after(done++, sweeps, progress));
      } else {
        S other = pass.open(piece.partner);
        pass.sweep(own, other, piece.share, after(done++, sweeps, progress));
        pass.sweep(other, own, piece.share, after(done++, sweeps, progress));
        pass.close(other);
      }
    }
    pass.close(own);
  }

  private static DoubleConsumer after(int done, int sweeps, DoubleConsumer progress) {
    return part -> progress.accept((done + part) / sweeps);
  }

  /** Returns a task's work, less any block that has no edge for want of arcs. */
  public List<Piece> pieces(int task) {
    int count = stripes.count();
    int row = row(task);
    int others = (count - 1) / 2 + (count % 2 == 0 && row < count / 2 ? 1 : 0);
    // The block within a stripe has half the edges of any other.
    int length = 1 + 2 * others;
    int from = task % tasksPerRow * length;
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0, start = 0, width; i <= others; i++, start += width) {
      width = (i == 0 ? 1 : 2) * tasksPerRow;
      Share share =
          new Share(Math.max(0, from - start), Math.min(width, from + length - start), width);
      int partner = (row + i) % count;
      if (share.from() < share.to() && stripes.arcCount(row) > 0 && stripes.arcCount(partner) > 0) {
        pieces.add(new Piece(partner, share));
      }
    }
    return pieces;
  }
}
