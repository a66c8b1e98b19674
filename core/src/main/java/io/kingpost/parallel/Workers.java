package io.kingpost.parallel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Threads for loops that may last only microseconds: between loops they spin briefly before they
 * sleep. The caller is worker 0, and a loop never waits for a thread that took no share of it. One
 * thread at a time may start loops, and loops do not nest.
 */
public final class Workers implements AutoCloseable {
  private static final int SPINS = 4096;

  /** The body of a loop. */
  @FunctionalInterface
  public interface Body {
    /** Handles the items from {@code from} up to {@code to}, as the given worker. */
    void run(int worker, int from, int to);
  }

  /** The body of a loop that takes one item at a time. */
  @FunctionalInterface
  public interface ItemBody {
    void run(int worker, int item);
  }

  private final Thread[] threads;
  private volatile Loop current = new Loop(0, 1, (worker, from, to) -> {});
  private volatile boolean closed;

  /** Starts {@code count - 1} threads. */
  public Workers(int count) {
    threads = new Thread[count - 1];
    for (int i = 0; i < threads.length; i++) {
      int worker = i + 1;
      threads[i] = new Thread(() -> serve(worker), "kingpost-worker-" + worker);
      threads[i].setDaemon(true);
      threads[i].start();
    }
  }

  /** Returns the number of workers, the caller included. */
  public int count() {
    return threads.length + 1;
  }

  /** Runs the items below {@code size} in shares of {@code grain}, and rethrows any failure. */
  public void forRanges(int size, int grain, Body body) {
    Loop loop = new Loop(size, grain, body);
    if (loop.shares > 1 && threads.length > 0) {
      current = loop;
      for (Thread thread : threads) {
        LockSupport.unpark(thread);
      }
    }
    loop.help(0);
    loop.await();
  }

  /** As {@link #forRanges}, with a call for each item. */
  public void forEach(int size, int grain, ItemBody body) {
    forRanges(
        size,
        grain,
        (worker, from, to) -> {
          for (int item = from; item < to; item++) {
            body.run(worker, item);
          }
        });
  }

  /**
   * Runs each of a few parts once. A worker prefers the part of its own number, so that from loop
   * to loop a part's data stays in one core's cache.
   */
  public void forEachPart(int parts, IntConsumer body) {
    AtomicIntegerArray claimed = new AtomicIntegerArray(parts);
    forRanges(
        parts,
        1,
        (worker, from, to) -> {
          int part = worker % parts;
          while (!claimed.compareAndSet(part, 0, 1)) {
            part = (part + 1) % parts;
          }
          body.accept(part);
        });
  }

  private void serve(int worker) {
    int idle = 0;
    while (!closed) {
      if (current.help(worker)) {
        idle = 0;
      } else if (idle < SPINS) {
        idle++;
        Thread.onSpinWait();
      } else {
        LockSupport.park();
        idle = 0;
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Thread thread : threads) {
      LockSupport.unpark(thread);
    }
  }

  private static final class Loop {
    private final int size;
    private final int grain;
    private final int shares;
    private final AtomicInteger taken = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private Body body;

    Loop(int size, int grain, Body body) {
      this.size = size;
      this.grain = grain;
      this.shares = (int) ((size + (long) grain - 1) / grain);
      this.body = body;
    }

    boolean help(int worker) {
      boolean helped = false;
      for (int share; taken.get() < shares && (share = taken.getAndIncrement()) < shares; ) {
        int from = share * grain;
        try {
          if (failure.get() == null) {
            body.run(worker, from, from + Math.min(grain, size - from));
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
        finished.incrementAndGet();
        helped = true;
      }
      return helped;
    }

    void await() {
      for (long spins = 0; finished.get() < shares; spins++) {
        if (spins < SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(20_000);
        }
      }
      body = (worker, from, to) -> {}; // An idle pool must not keep the last loop's arrays alive.
      Throwable thrown = failure.get();
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}
