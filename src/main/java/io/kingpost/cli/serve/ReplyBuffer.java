package io.kingpost.cli.serve;

import io.kingpost.cli.serve.http.Reply;
import io.kingpost.output.text.Output;
import io.kingpost.text.Sizes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Collects one thread's replies, one after another. A reply is held whole, because its HTTP status
 * goes first and is known last. Its bytes count against a budget that all threads share, until they
 * are sent.
 */
final class ReplyBuffer extends OutputStream {
  /** Up to this size a reply needs no budget, so that large ones cannot starve summaries. */
  private static final int FREE_BYTES = 8 << 10;

  /** A reply has passed a limit. */
  static final class Overflow extends IOException {
    private static final long serialVersionUID = 1;

    final int status;

    private Overflow(int status, String message) {
      super(message);
      this.status = status;
    }
  }

  /** Writes into this buffer. */
  final Output out = new Output(this);

  private final long limit;
  private final AtomicLong budget;
  private List<byte[]> pieces = new ArrayList<>();
  private long size;
  private boolean discarding;

  /**
   * Makes an empty buffer.
   *
   * @param limit the size of the largest reply
   * @param budget the bytes that all unsent replies may still take
   */
  ReplyBuffer(long limit, AtomicLong budget) {
    this.limit = limit;
    this.budget = budget;
  }

  @Override
  public void write(int b) throws Overflow {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws Overflow {
    if (discarding) {
      return;
    } else if (size + length > limit) {
      throw new Overflow(
          413,
          "The answer is larger than the limit of "
              + Sizes.format(limit)
              + ". Ask for less, with \"limit\", \"ego\" or a higher k, or raise --max-answer.");
    }
    long more = charge(size + length) - charge(size);
    if (more > 0 && budget.addAndGet(-more) < 0) {
      budget.addAndGet(more);
      throw new Overflow(503, "Other large replies have taken the memory. Try again soon.");
    }
    size += length;
    pieces.add(Arrays.copyOfRange(bytes, from, from + length));
  }

  private static long charge(long bytes) {
    return Math.max(0, bytes - FREE_BYTES);
  }

  /** Hands over what was written as a reply, and starts the next. */
  Reply take(int status, String type) {
    out.flush();
    long charged = charge(size);
    Reply reply = Reply.of(status, type, pieces, () -> budget.addAndGet(charged));
    pieces = new ArrayList<>();
    size = 0;
    return reply;
  }

  /** Drops what was written and not taken. */
  void discard() {
    discarding = true;
    take(0, "").release().run();
    discarding = false;
  }
}
