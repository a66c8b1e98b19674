package io.kingpost.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Builds from ten million events, beside DuckDB making the same edges for a build to read. The peer
 * {@code duckdb} is a command that runs its argument as SQL, such as {@code duckdb -c}.
 */
final class EventsSuite implements Suite {
  private static final int EVENTS = 10_000_000;
  private static final int ACCOUNTS = 2_000_000;
  private static final int CROWD = 1_000_000;
  private static final String HEADER = "account,device,card,address\n";

  private static final String SQL =
      """
      COPY (
        WITH has AS (
          SELECT DISTINCT account, kind, value
          FROM (UNPIVOT read_csv('%s') ON device, card, address INTO NAME kind VALUE value)
        ), kept AS MATERIALIZED (
          SELECT * FROM has
          SEMI JOIN (SELECT kind, value FROM has GROUP BY ALL HAVING count(*) BETWEEN 2 AND 100) USING (kind, value)
        )
        SELECT DISTINCT a.account AS src, b.account AS dst
        FROM kept a JOIN kept b USING (kind, value) WHERE a.account < b.account
      ) TO '%s'
      """;

  @Override
  public void run(Bench bench) throws IOException {
    Path events = write(bench.newPath("events.csv"));
    Path crowd = crowd(bench.newPath("crowd.csv"));
    Samples times =
        bench.repeat(
            samples -> {
              Run direct = project(bench, events);
              samples.add("events", direct.seconds());
              samples.add("edges", direct.number("edges"));
              if (bench.hasPeer("duckdb")) {
                Path edges = bench.newPath("edges.csv");
                double making = bench.peer("duckdb", SQL.formatted(events, edges)).seconds();
                Run built = build(bench, List.of(edges));
                Files.delete(edges);
                samples.add("duckdb", making);
                samples.add("both", making + built.seconds());
                checkSame(bench, "DuckDB's edges", built, direct);
              }
              Run crowded = project(bench, events, crowd);
              checkSame(bench, "the events with a common value", crowded, direct);
              samples.add("crowd", crowded.seconds());
            });
    Report.Table table = bench.report.table("Input", "Seconds");
    table.row(
        "Events, which give %s edges".formatted((long) times.median("edges")),
        times.median("events"));
    table.row("DuckDB makes the edges", times.median("duckdb"));
    table.row("DuckDB makes the edges, and Kingpost builds from them", times.median("both"));
    table.row("Events, and a million more accounts with one device", times.median("crowd"));
    bench.report.atMost(
        "A build from events, over DuckDB and a build", times.ratio("events", "both"), 1);
    bench.report.atMost(
        "With a value of a million accounts, the time for each row over that without",
        times.ratio("crowd", "events") * EVENTS / (EVENTS + CROWD),
        1);
  }

  private static void checkSame(Bench bench, String what, Run found, Run expected)
      throws IOException {
    for (String field : List.of("vertices", "edges", "triangles", "distinct_communities")) {
      bench.report.check(field + " from " + what, found.count(field), expected.count(field));
    }
  }

  private static Run project(Bench bench, Path... files) throws IOException {
    return build(
        bench,
        Stream.concat(Stream.of("--entity=account", "--via=device,card,address"), Stream.of(files))
            .toList());
  }

  private static Run build(Bench bench, List<?> arguments) throws IOException {
    Path index = bench.newPath("index");
    Stream<String> always = Stream.of("build", "--engine=jvm", "--output=json", "--index=" + index);
    Run run = bench.kingpost(Stream.concat(always, arguments.stream()).toArray());
    Bench.delete(index);
    return run;
  }

  /** Most values are an account's own or its household's. The rest follow Zipf's law. */
  private static Path write(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(HEADER);
      for (int event = 0; event < EVENTS; event++) {
        int account = random.nextInt(ACCOUNTS);
        out.write(account + ",d" + value(random, account, 0.05));
        out.write(
            ",c" + value(random, account, 0.02) + ",a" + value(random, account / 3, 0.03) + "\n");
      }
    }
    return file;
  }

  private static long value(SplittableRandom random, int own, double shared) {
    return random.nextDouble() < shared
        ? ACCOUNTS + (long) Math.pow(ACCOUNTS, random.nextDouble())
        : own;
  }

  private static Path crowd(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(HEADER);
      for (int row = 0; row < CROWD; row++) {
        out.write((ACCOUNTS + row) + ",everyone,,\n");
      }
    }
    return file;
  }
}
