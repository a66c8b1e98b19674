package io.kingpost.cli.serve;

import io.kingpost.cli.serve.http.Reply;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads and the queue of each {@link Lane}. */
final class Lanes implements AutoCloseable {
  private final Map<Lane, ThreadPoolExecutor> pools = new EnumMap<>(Lane.class);

  Lanes(ServeLimits limits) {
    for (Lane lane : Lane.values()) {
      pools.put(lane, newPool(lane, limits));
    }
  }

  /** A connection has one request under way at most, so every look-up finds a place to wait. */
  private static ThreadPoolExecutor newPool(Lane lane, ServeLimits limits) {
    return new ThreadPoolExecutor(
        limits.threads,
        limits.threads,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(lane == Lane.LOOKUP ? limits.connections : limits.queue),
        daemons("kingpost-" + lane));
  }

  static ThreadFactory daemons(String name) {
    return work -> {
      Thread thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /**
   * Queues a job. Cancelling its future takes it off the queue or interrupts it, which stops a
   * search.
   *
   * @param echoed fields for the reply, should the queue be full or the job fail
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The stage only passes a cancellation on.
  CompletableFuture<Reply> submit(
      Lane lane, Map<String, @Nullable Object> echoed, Supplier<Reply> job) {
    ThreadPoolExecutor pool = poolOf(lane);
    CompletableFuture<Reply> reply = new CompletableFuture<>();
    FutureTask<Boolean> task = new FutureTask<>(() -> run(job, echoed, reply), true);
    try {
      pool.execute(task);
    } catch (RejectedExecutionException e) {
      String message = "Too many searches are waiting. Try again soon, or raise --max-queue.";
      reply.complete(Replies.error(429, "limit", message, echoed));
    }
    reply.whenComplete(
        (sent, cancellation) -> {
          if (cancellation != null) {
            task.cancel(true);
            pool.remove(task);
          }
        });
    return reply;
  }

  private static void run(
      Supplier<Reply> job, Map<String, @Nullable Object> echoed, CompletableFuture<Reply> future) {
    Reply reply;
    try {
      reply = job.get();
    } catch (RuntimeException | Error e) {
      reply = Replies.error(e, echoed);
    }
    if (!future.complete(reply)) {
      reply.release().run();
    }
  }

  private ThreadPoolExecutor poolOf(Lane lane) {
    return Objects.requireNonNull(pools.get(lane));
  }

  int running(Lane lane) {
    return poolOf(lane).getActiveCount();
  }

  int waiting(Lane lane) {
    return poolOf(lane).getQueue().size();
  }

  @Override
  public void close() {
    pools.values().forEach(ThreadPoolExecutor::shutdownNow);
  }
}
