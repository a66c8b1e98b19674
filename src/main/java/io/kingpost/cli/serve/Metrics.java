package io.kingpost.cli.serve;

import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Counts requests, and writes the server's state in Prometheus's text format. */
final class Metrics {
  static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  /** The status that stands for a client who left before the reply, as in nginx. */
  static final int CLIENT_LEFT = 499;

  private static final double[] BUCKETS = {
    0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.5, 2.5, 10, 60
  };
  private static final int STATUSES = 600;

  /** The requests of one route. The last bucket is for those slower than every bound. */
  private static final class Counts {
    final long[] byStatus = new long[STATUSES];
    final long[] byBucket = new long[BUCKETS.length + 1];
    double seconds;
  }

  private final Map<String, Counts> byRoute = new TreeMap<>();

  synchronized void count(String route, int status, long nanos) {
    Counts counts = byRoute.computeIfAbsent(route, unused -> new Counts());
    int at = Arrays.binarySearch(BUCKETS, nanos / 1e9);
    counts.byStatus[status]++;
    counts.byBucket[at < 0 ? -at - 1 : at]++;
    counts.seconds += nanos / 1e9;
  }

  synchronized String text(CurrentSnapshot current, Lanes lanes) {
    StringBuilder text = new StringBuilder();
    writeRequests(text);
    family(text, "running", "gauge", "Requests that a lane is working on.");
    for (Lane lane : Lane.values()) {
      sample(text, "running{lane=\"" + lane + "\"}", lanes.running(lane));
    }
    family(text, "waiting", "gauge", "Requests in a lane's queue.");
    for (Lane lane : Lane.values()) {
      sample(text, "waiting{lane=\"" + lane + "\"}", lanes.waiting(lane));
    }
    long created = Instant.parse(current.manifest().created()).getEpochSecond();
    long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    gauge(text, "snapshot", "The snapshot that is served.", current.manifest().snapshot());
    gauge(text, "snapshot_created_timestamp_seconds", "When it was made.", created);
    gauge(
        text,
        "snapshot_stale",
        "1 if the newest cannot be opened.",
        current.trouble() == null ? 0 : 1);
    gauge(text, "heap_used_bytes", "The heap in use.", heap);
    return text.toString();
  }

  private void writeRequests(StringBuilder text) {
    family(text, "requests_total", "counter", "Requests that have ended. 499: the client left.");
    byRoute.forEach(
        (route, counts) -> {
          for (int status = 0; status < STATUSES; status++) {
            if (counts.byStatus[status] > 0) {
              String labels = "{route=\"" + route + "\",code=\"" + status + "\"}";
              sample(text, "requests_total" + labels, counts.byStatus[status]);
            }
          }
        });
    family(text, "request_seconds", "histogram", "The time from a request to its reply.");
    byRoute.forEach(
        (route, counts) -> {
          String label = "{route=\"" + route + "\"";
          long total = 0;
          for (int i = 0; i <= BUCKETS.length; i++) {
            total += counts.byBucket[i];
            String bound = i < BUCKETS.length ? Double.toString(BUCKETS[i]) : "+Inf";
            sample(text, "request_seconds_bucket" + label + ",le=\"" + bound + "\"}", total);
          }
          sample(text, "request_seconds_sum" + label + "}", counts.seconds);
          sample(text, "request_seconds_count" + label + "}", total);
        });
  }

  private static void gauge(StringBuilder text, String name, String help, long value) {
    family(text, name, "gauge", help);
    sample(text, name, value);
  }

  private static void family(StringBuilder text, String name, String type, String help) {
    text.append("# HELP kingpost_%s %s\n# TYPE kingpost_%s %s\n".formatted(name, help, name, type));
  }

  private static void sample(StringBuilder text, String name, Number value) {
    text.append("kingpost_").append(name).append(' ').append(value).append('\n');
  }
}
