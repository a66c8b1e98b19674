package io.kingpost.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Clients that each send their next request as soon as the last is answered, until stopped. */
final class Load {
  private static final String FINGERPRINT = "\"fingerprint\":\"";
  private static final String SNAPSHOT = "\"snapshot\":";
  private static final int FINGERPRINT_DIGITS = 16;
  private static final int FAILURES_KEPT = 5;

  /** What is kept of each reply, in this order: plain numbers cost the collector nothing. */
  private static final int REQUEST = 0;

  private static final int END = 1;
  private static final int NANOS = 2;
  private static final int FROM_SNAPSHOT = 3;
  private static final int DIGEST = 4;
  private static final int FIELDS = 5;

  private final long start = System.nanoTime();
  private final List<CompletableFuture<long[]>> clients = new ArrayList<>();
  private final List<String> failures = new CopyOnWriteArrayList<>();
  private volatile boolean stopped;
  private long[] replies = new long[0];
  private double seconds;

  Load(ServerProcess server, List<String> requests, int count) {
    for (int i = 0; i < count; i++) {
      int first = i * requests.size() / count;
      clients.add(
          CompletableFuture.supplyAsync(
              () -> send(server, requests, first), work -> new Thread(work).start()));
    }
  }

  private long[] send(ServerProcess server, List<String> requests, int first) {
    LongStream.Builder kept = LongStream.builder();
    try (ServerProcess.Client client = server.new Client()) {
      for (int i = first; !stopped; i = (i + 1) % requests.size()) {
        long sent = System.nanoTime();
        String reply = client.search(requests.get(i));
        long end = System.nanoTime();
        if (!reply.contains("\"status\":\"error\"")) {
          kept.add(i).add(end).add(end - sent).add(snapshotOf(reply)).add(digestOf(reply));
        } else if (failures.size() < FAILURES_KEPT) {
          failures.add(reply.strip());
        }
      }
    } catch (IOException e) {
      failures.add(e.toString());
    }
    return kept.build().toArray();
  }

  private static long snapshotOf(String reply) {
    int from = reply.lastIndexOf(SNAPSHOT) + SNAPSHOT.length();
    return Long.parseLong(reply, from, reply.indexOf(',', from), 10);
  }

  /** Returns the hash of the results' fingerprints, joined in order. */
  private static int digestOf(String reply) {
    StringBuilder all = new StringBuilder();
    for (int at = reply.indexOf(FINGERPRINT); at >= 0; at = reply.indexOf(FINGERPRINT, at + 1)) {
      all.append(reply, at + FINGERPRINT.length(), at + FINGERPRINT.length() + FINGERPRINT_DIGITS);
    }
    return all.toString().hashCode();
  }

  /** Waits for the replies that are under way. The other methods need this call first. */
  Load stop() {
    stopped = true;
    seconds = (System.nanoTime() - start) / 1e9;
    replies = clients.stream().map(CompletableFuture::join).flatMapToLong(Arrays::stream).toArray();
    return this;
  }

  private IntStream rows() {
    return IntStream.range(0, replies.length / FIELDS).map(row -> row * FIELDS);
  }

  double rate() {
    return rows().count() / seconds;
  }

  /** Returns a percentile of the time from a request to its reply. */
  double millis(int percent) {
    long[] sorted = rows().mapToLong(row -> replies[row + NANOS]).sorted().toArray();
    return sorted.length == 0
        ? Double.POSITIVE_INFINITY
        : sorted[(int) (((long) sorted.length * percent + 99) / 100 - 1)] / 1e6;
  }

  /** Returns the fewest replies that came in any whole second of the run. */
  double fewestInASecond() {
    long[] counts = new long[(int) seconds];
    rows()
        .map(row -> (int) ((replies[row + END] - start) / 1_000_000_000))
        .filter(second -> second < counts.length)
        .forEach(second -> counts[second]++);
    return (double) Arrays.stream(counts).min().orElse(0);
  }

  /** Returns the {@link System#nanoTime} of a snapshot's first reply, or infinity if none came. */
  double firstReplyFrom(long snapshot) {
    return rows()
        .filter(row -> replies[row + FROM_SNAPSHOT] == snapshot)
        .mapToDouble(row -> (double) replies[row + END])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the first few error replies and broken connections. */
  List<String> failures() {
    return failures;
  }

  /** Counts the replies that lack the joined fingerprints given for their snapshot and request. */
  long wrong(Map<Long, List<String>> expected) {
    return rows()
        .filter(
            row -> {
              List<String> answers = expected.get(replies[row + FROM_SNAPSHOT]);
              return answers == null
                  || answers.get((int) replies[row + REQUEST]).hashCode() != replies[row + DIGEST];
            })
        .count();
  }
}
