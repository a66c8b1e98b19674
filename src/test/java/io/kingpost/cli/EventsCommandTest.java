package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.text.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs from events, against the definitions. */
class EventsCommandTest {
  private static final List<String> KINDS = List.of("device", "card", "address");
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
  private static final String WINDOW = " --since 2026-03-02T06:00 --until 2026-03-05T01:00+01:00";

  /** A row. An empty value is missing, and {@code other} serves as the second end of an edge. */
  private record Event(
      String account, String other, List<String> values, int hour, BigDecimal amount) {
    boolean inWindow() {
      return hour >= 30 && hour < 96;
    }
  }

  @TempDir Path folder;

  /** Values are skewed, and the same texts occur in every column. Some seeds make long texts. */
  private static List<Event> events(int seed) {
    Random random = new Random(seed);
    IntFunction<String> text = n -> seed % 4 == 2 ? n + "_".repeat(Math.abs(n) * 7 % 150) : "" + n;
    Supplier<String> account =
        () ->
            (seed % 3 == 0 && random.nextBoolean() ? "é" : "") + text.apply(random.nextInt(60) - 5);
    Supplier<String> value =
        () -> random.nextInt(5) == 0 ? "" : text.apply((int) Math.pow(400, random.nextDouble()));
    return Stream.generate(
            () ->
                new Event(
                    account.get(),
                    "" + random.nextInt(12),
                    Stream.generate(value).limit(KINDS.size()).toList(),
                    random.nextInt(120),
                    BigDecimal.valueOf(random.nextInt(12) - 2, 1)))
        .limit(600)
        .toList();
  }

  /** Writes a folder for each day, with times in several forms. */
  private Path write(List<Event> events) throws IOException {
    Path root = folder.resolve("events");
    for (int day = 0; day < 5; day++) {
      List<String> lines =
          new ArrayList<>(List.of("time,amount,account,device,card,address,other"));
      for (Event event : events) {
        Instant time = START.plusSeconds(3600L * event.hour);
        List<?> forms = List.of(time, time.getEpochSecond(), time.atOffset(ZoneOffset.ofHours(-7)));
        if (event.hour / 24 == day) {
          lines.add(
              "%s,%s,%s,%s,%s"
                  .formatted(
                      forms.get(day % 3),
                      event.amount,
                      event.account,
                      String.join(",", event.values),
                      event.other));
        }
      }
      Files.write(
          Files.createDirectories(root.resolve("dt=2026-03-0" + (day + 1))).resolve("part.csv"),
          lines);
    }
    return root;
  }

  private static SmallGraph projected(
      List<Event> events, int maxGroup, int minKinds, int minCount) {
    Map<List<String>, Set<String>> groups = new HashMap<>();
    for (Event event : events) {
      for (int kind = 0; kind < KINDS.size(); kind++) {
        groups
            .computeIfAbsent(
                List.of(KINDS.get(kind), event.values.get(kind)), key -> new HashSet<>())
            .add(event.account);
      }
    }
    groups
        .entrySet()
        .removeIf(group -> group.getKey().contains("") || group.getValue().size() > maxGroup);
    Map<List<String>, List<String>> kinds = new HashMap<>();
    groups.forEach(
        (key, members) ->
            members.forEach(
                a ->
                    members.forEach(
                        b ->
                            kinds
                                .computeIfAbsent(List.of(a, b), pair -> new ArrayList<>())
                                .add(key.get(0)))));
    kinds
        .values()
        .removeIf(shared -> Set.copyOf(shared).size() < minKinds || shared.size() < minCount);
    return SmallGraph.of(kinds.keySet());
  }

  private void assertHolds(SmallGraph graph) {
    Oracle oracle = new Oracle(graph);
    assertThat(Outcome.on(index(), "edges").lines().stream().skip(1))
        .isNotEmpty()
        .containsExactlyElementsOf(
            graph.edges().stream()
                .map(edge -> String.join("\t", graph.pair(edge)) + "\t" + oracle.trussness(edge))
                .toList());
  }

  private Path index() {
    return folder.resolve("index");
  }

  /** Little memory makes many parcels, receivers and slices. */
  private static String engine(int seed) {
    String memory = seed % 2 == 0 ? " --task-memory 48k" : "";
    return (seed == 0 ? " --master local[2]" : " --engine jvm --threads " + (1 + seed % 3))
        + memory;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 9})
  void aProjectionIsTheOraclesAndItsWindowSlides(int seed) throws IOException {
    List<Event> events = events(seed);
    Path files = write(events);
    int maxGroup = 6 + seed;
    int minKinds = 1 + seed / 2 % 2;
    int minCount = seed % 5 == 4 ? 3 : 1;
    String options =
        " --entity account --via device,card,address --max-group %d --min-kinds %d --min-count %d --time-column time"
            .formatted(maxGroup, minKinds, minCount);
    Outcome built =
        Outcome.on(index(), "build --output json" + options + WINDOW + engine(seed), files);
    List<Event> inside = events.stream().filter(Event::inWindow).toList();
    assertThat(Json.asObject(built.json().get("build")))
        .containsEntry("rows_outside_window", (long) events.size() - inside.size());
    assertHolds(projected(inside, maxGroup, minKinds, minCount));

    Outcome.on(
            index(), "update --same-options --since 2026-03-02T08:00" + engine(seed), "--to", files)
        .text();
    assertHolds(
        projected(
            inside.stream().filter(event -> event.hour >= 32).toList(),
            maxGroup,
            minKinds,
            minCount));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void totalsAreTheOracles(int seed) throws IOException {
    List<Event> events = events(seed);
    int minCount = 1 + seed / 4;
    Map<Set<String>, List<BigDecimal>> amounts = new HashMap<>();
    events.stream()
        .filter(event -> event.inWindow() && !event.account.equals(event.other))
        .forEach(
            event ->
                amounts
                    .computeIfAbsent(Set.of(event.account, event.other), pair -> new ArrayList<>())
                    .add(event.amount));
    amounts
        .values()
        .removeIf(
            rows ->
                rows.size() < minCount
                    || rows.stream()
                            .reduce(BigDecimal.ZERO, BigDecimal::add)
                            .compareTo(new BigDecimal("0.8"))
                        < 0);
    String options =
        "build --source-column account --target-column other --weight-column amount --min-total-weight 0.8 --time-column time --min-count ";
    Outcome.on(index(), options + minCount + WINDOW + engine(seed), write(events)).text();
    assertHolds(SmallGraph.of(amounts.keySet().stream().map(List::copyOf).toList()));
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.7, 0.8",
    "1e-30, 7e-30, 8e-30",
    "1e25, 7e25, 8e25",
    "0.1234567891, 0.8765432109, 1"
  })
  void totalsAreExactAtAnyScale(String first, String second, String total) throws IOException {
    Path file =
        Files.write(
            folder.resolve("e.csv"),
            List.of("src,dst,w", "a,b," + first, "b,a," + second, "a,c," + second));
    Outcome.on(index(), "build --engine jvm --weight-column w --min-total-weight " + total, file)
        .text();
    assertHolds(SmallGraph.parse("a-b"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv --engine jvm", "parquet --engine jvm", "parquet --master local[2]"})
  void partitionFoldersAreColumnsAndThoseOutsideAreNotRead(String how) throws Exception {
    List<Event> events = events(1);
    String format = how.substring(0, how.indexOf(' '));
    Path files = write(events);
    if (format.equals("parquet")) {
      files = folder.resolve("parquet");
      try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
          Statement statement = duckDb.createStatement()) {
        statement.execute(
            "COPY (SELECT * EXCLUDE (time) FROM read_csv('%s/events/*/*.csv', types = {'time': 'text'})) TO '%s' (FORMAT parquet, PARTITION_BY dt)"
                .formatted(folder, files));
      }
    }
    Files.write(files.resolve("dt=2026-03-01/damaged.gz"), new byte[] {0x1f, (byte) 0x8b, 8, 0, 1});
    String options =
        " --entity account --via device,card,address --max-group 9 --time-column dt --since 2026-03-02 --until 2026-03-04";
    Outcome.on(index(), "build" + how.substring(format.length()) + options, files).text();
    assertHolds(
        projected(
            events.stream().filter(event -> event.hour / 24 == 1 || event.hour / 24 == 2).toList(),
            9,
            1,
            1));
  }

  private Outcome build(String rows, String options) throws IOException {
    Path file = Files.writeString(folder.resolve("e.csv"), rows.replace(' ', '\n'));
    return Outcome.on(index(), "build --engine jvm " + options, file);
  }

  @Test
  void missingValuesJoinNoOneAndTheLargestGroupsAreNamed() throws IOException {
    Outcome built =
        build(
            "id,card a,12 b,12.0 c,012 d, e, f,NULL g,NULL h,\\N i,\\N j,none k,none x,test y,test z,test z,test",
            "--entity id --via card --max-group 2 --null none");
    assertThat(built.err()).contains("card = 'test' in 4 rows");
    assertHolds(SmallGraph.parse("a-b"));
  }

  @Test
  void aColumnThatJoinsNoOneIsNamed() throws IOException {
    Outcome built = build("id,card,phone,t a,x,,1 b,x,,2", "--entity id --via card,phone,t");
    assertThat(built.err())
        .contains("share a value of phone", "share a value of t")
        .doesNotContain("share a value of card");
    assertHolds(SmallGraph.parse("a-b"));
  }

  @Test
  void smallNumbersCompareWithEachOtherAndNotWithDates() throws IOException {
    String options = "--entity id --via paper --time-column t ";
    String years = "id,paper,t a,x,2019 b,x,2020 c,x,2021";
    build(years, options + "--until 2021").text();
    assertHolds(SmallGraph.parse("a-b"));
    assertThat(build(years, options + "--until 2021-01-01").err()).contains("'2019' is in 1970");
    assertThat(build("id,paper,t a,x,46083.5 b,x,46084", options + "--until 2021-01-01").err())
        .contains("line 2: the time '46083.5' is in 1970");
    assertThat(build("id,paper,t a,x,2019-05-01 b,x,2020-05-01", options + "--since 2020").err())
        .contains("--since or --until is a bare year");
  }

  @Test
  void aProjectionThatIsTooLargeIsRefusedWithTheLimitThatWouldFit() throws IOException {
    StringBuilder rows = new StringBuilder("id,card a,x b,x");
    IntStream.range(0, 100_000).forEach(id -> rows.append(' ').append(id).append(",all"));
    Outcome refused =
        build(rows.toString(), "--entity id --via card --threads 2 --max-group 500000");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("4,999,950,001 pairs", "--max-group 99999 it would fit");
    build(rows.toString(), "--entity id --via card --max-group 99999").text();
    assertHolds(SmallGraph.parse("a-b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --entity id --via phone                                        | card
          --entity id                                                    | --entity and --via
          --entity id --via card --min-kinds 2                           | --min-kinds must be from 1 to 1
          --entity id --via card,t --min-kinds 2                         | Lower --min-kinds
          --entity id --via t                                            | No two entities share
          --entity id --via card --source-column id                      | no source or target
          --entity id --via card --since 2026-03-01                      | needs --time-column
          --entity id --via card --time-column t --since yesterday       | In --since, the time 'yesterday'
          --entity id --via card --time-column t --since 2026-03-01      | line 4: the time '03/02/2026'
          --entity id --via card --time-column t --until 1999-01-01 --skip-bad-lines | None of the 2 rows
          --time-column t --since 2026-03-02 --until 2026-03-02          | The window is empty
          --source-column id --target-column card --min-total-weight 1   | needs a weight column
          """)
  void badInputIsNamed(String options, String message) throws IOException {
    Outcome outcome = build("id,card,t a,x,2026-03-01 b,x,2026-03-02 c,x,03/02/2026", options);
    assertThat(outcome.code()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }
}
