package io.kingpost.cli.search;

import io.kingpost.Community;
import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.cli.common.Streams;
import io.kingpost.graph.Pairs;
import io.kingpost.output.Answer;
import io.kingpost.output.Status;
import io.kingpost.output.table.BulkTable;
import io.kingpost.spill.SpillingQueue;
import io.kingpost.text.Backslashes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one search for each id on a pool of threads, and writes the rows in the order of the ids.
 * Only a fixed number of searches run ahead of the writer, and their rows spill to disk.
 */
final class BulkSearch implements AutoCloseable {
  private static final int AHEAD_PER_THREAD = 32;
  private static final int MOST_AHEAD = 512;
  private static final int SHOWN_ERRORS = 5;

  /** The rows of one search, as (result, vertex) pairs; they count only if its status is OK. */
  private static final class Outcome {
    final String query;
    final SpillingQueue members;
    final IntArrayList ks = new IntArrayList();
    Status status = Status.UNKNOWN;
    @Nullable KingpostException error;

    Outcome(String query, long budget) {
      this.query = query;
      members = new SpillingQueue(budget);
    }
  }

  private final Snapshot snapshot;
  private final Function<String, Answer<?>> search;
  private final BulkTable table;
  private final Streams streams;
  private final ExecutorService pool;
  private final int ahead;
  private final long budget;
  private final ArrayDeque<CompletableFuture<Outcome>> pending = new ArrayDeque<>();

  private final Map<Status, Long> byStatus = new EnumMap<>(Status.class);
  private long rows;
  private final List<String> errors = new ArrayList<>();

  /** Starts the threads. The rows that wait to be written take at most about {@code memory}. */
  BulkSearch(
      Snapshot snapshot,
      Function<String, Answer<?>> search,
      BulkTable table,
      int threads,
      long memory,
      Streams streams) {
    this.snapshot = snapshot;
    this.search = search;
    this.table = table;
    this.streams = streams;
    ahead = Math.max(threads, Math.min(MOST_AHEAD, AHEAD_PER_THREAD * threads));
    budget = Math.max(memory / ahead, 1 << 14);
    pool = Executors.newFixedThreadPool(threads, BulkSearch::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "kingpost-search");
    thread.setDaemon(true);
    return thread;
  }

  /** Starts the search for an id, after making room for it. */
  void add(String id) {
    if (pending.size() == ahead) {
      writeOldest();
    }
    pending.add(CompletableFuture.supplyAsync(() -> run(id), pool));
  }

  private Outcome run(String given) {
    // The id may have been cut from TSV output.
    boolean escaped =
        given.contains("\\")
            && !snapshot.contains(given)
            && snapshot.contains(Backslashes.undo(given));
    Outcome outcome = new Outcome(escaped ? Backslashes.undo(given) : given, budget);
    try {
      if (snapshot.contains(outcome.query)) {
        for (Community result : search.apply(outcome.query).results()) {
          int number = outcome.ks.size();
          outcome.ks.add(result.k());
          result.forEachVertex(vertex -> outcome.members.add(Pairs.of(number, vertex)));
        }
        outcome.status = outcome.ks.isEmpty() ? Status.NONE : Status.OK;
      }
    } catch (KingpostException e) {
      outcome.error = e;
      outcome.status = e.kind() == KingpostException.Kind.TIMEOUT ? Status.TIMEOUT : Status.ERROR;
    }
    return outcome;
  }

  private void writeOldest() {
    Outcome outcome = pending.remove().join();
    try (SpillingQueue members = outcome.members) {
      if (outcome.error != null && outcome.status == Status.ERROR) {
        noteError(outcome.query, outcome.error);
      }
      byStatus.merge(outcome.status, 1L, Long::sum);
      table.startQuery(outcome.query, outcome.status);
      if (outcome.status != Status.OK) {
        table.addStatus();
        rows++;
      }
      while (outcome.status == Status.OK && !members.isEmpty()) {
        LongArrayList batch = members.takeBatch();
        for (int i = 0; i < batch.size(); i++) {
          int result = Pairs.first(batch.getLong(i));
          table.addVertex(result + 1, outcome.ks.getInt(result), Pairs.second(batch.getLong(i)));
        }
        rows += batch.size();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One search may pass a limit that the others keep; a damaged index is the end of them all. */
  private void noteError(String query, KingpostException error) {
    if (error.kind() != KingpostException.Kind.BAD_INPUT) {
      throw error;
    }
    if (errors.size() < SHOWN_ERRORS) {
      errors.add("The search for '" + query + "' failed: " + error.getMessage());
    }
  }

  /** Writes the last rows, and returns how many searches ended in each way. */
  Map<String, Object> finish() throws IOException {
    while (!pending.isEmpty()) {
      writeOldest();
    }
    long queries = byStatus.values().stream().mapToLong(Long::longValue).sum();
    // Where every search fails, the fault lies in the options or the index and not in an id.
    if (!errors.isEmpty() && count(Status.ERROR) + count(Status.UNKNOWN) == queries) {
      throw KingpostException.badInput(errors.get(0));
    }
    errors.forEach(streams::say);
    table.finish();
    Map<String, Object> counts = new LinkedHashMap<>(Map.of("queries", queries));
    for (Status status : Status.values()) {
      counts.put(status.toString(), count(status));
    }
    counts.put("rows", rows);
    return counts;
  }

  private long count(Status status) {
    return byStatus.getOrDefault(status, 0L);
  }

  @Override
  public void close() {
    pool.shutdownNow();
    for (CompletableFuture<Outcome> unwritten : pending) {
      if (unwritten.isDone() && !unwritten.isCompletedExceptionally()) {
        unwritten.join().members.close();
      }
    }
  }
}
