package io.kingpost.input.plan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Reads the starts of many files on a few threads, since a remote store answers each slowly. */
final class ReadAhead {
  private static final int THREADS = 16;

  private ReadAhead() {}

  /** Hands on what {@code read} gives for each item, or throws its failure, in the items' order. */
  static <T, R> void forEach(List<T> items, Function<T, R> read, BiConsumer<T, R> use) {
    if (items.size() < 4) {
      items.forEach(item -> use.accept(item, read.apply(item)));
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      Deque<CompletableFuture<R>> ahead = new ArrayDeque<>();
      Iterator<T> unread = items.iterator();
      for (T item : items) {
        while (ahead.size() < THREADS && unread.hasNext()) {
          T next = unread.next();
          ahead.add(CompletableFuture.supplyAsync(() -> read.apply(next), pool));
        }
        use.accept(item, ahead.remove().join());
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    } finally {
      pool.shutdownNow();
    }
  }
}
