package io.kingpost.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A graph that is hidden in a table among other columns is found or refused, never misread. */
class HiddenGraphTest {
  private static final int ROUNDS = Integer.getInteger("kingpost.rounds", 600);

  /** These seeds give a graph with self-loops, which looks most like two attributes. */
  private static final int[] HARD = {1703, 3474, 3773, 4146, 4537, 4544, 9211};

  private static final List<String> END_NAMES =
      List.of(
          "source target",
          "from to",
          "node1 node2",
          "payer payee",
          "nameOrig nameDest",
          "regulator target",
          "gene_a gene_b",
          "person friend",
          "u v");
  private static final List<String> PAIR_NAMES =
      List.of("from_bank to_bank", "branch_a branch_b", "home away", "start end");

  @TempDir Path folder;

  private record Column(String name, List<String> values) {}

  /** Returns the sources and the targets of a graph with triangles, uniform or with hubs. */
  private static List<Column> pair(Random random, String names, int rows, int vertices) {
    int style = random.nextInt(5);
    int first = random.nextBoolean() ? random.nextInt(2) : random.nextInt(5000);
    IntFunction<String> id =
        v ->
            switch (style) {
              case 0 -> "C" + (first + v);
              case 1 -> "x" + Integer.toHexString((first + v) * 0x9e3779b1);
              case 2 -> Integer.toString(first + 7 * v);
              default -> Integer.toString(first + v);
            };
    double skew = random.nextBoolean() ? 1 : 2;
    boolean sorted = random.nextBoolean();
    boolean loops = random.nextInt(5) == 0;
    List<int[]> edges = new ArrayList<>();
    while (edges.size() < rows) {
      int a = (int) (vertices * Math.pow(random.nextDouble(), skew));
      int b = (int) (vertices * Math.pow(random.nextDouble(), skew));
      if (a != b || (loops && random.nextInt(4) == 0)) {
        edges.add(sorted ? new int[] {Math.min(a, b), Math.max(a, b)} : new int[] {a, b});
      }
    }
    if (sorted) {
      edges.sort(Arrays::compare);
    }
    return IntStream.of(0, 1)
        .mapToObj(
            end ->
                new Column(
                    names.split(" ")[end],
                    edges.stream().map(edge -> id.apply(edge[end])).toList()))
        .toList();
  }

  private static Column column(String name, int rows, IntFunction<Object> value) {
    return new Column(name, IntStream.range(0, rows).mapToObj(value).map(String::valueOf).toList());
  }

  private static List<Column> decoys(Random random, int kind, int rows) {
    List<String> roles = List.of("NUR", "PAT", "MED", "ADM");
    int[] ports = {22, 53, 80, 443, 8080};
    return switch (kind) {
      case 0 -> List.of(column("ts", rows, i -> 1_700_000_000 + 20 * (i / 2)));
      case 1 -> List.of(column("step", rows, i -> 140 + 20 * (i / 3)));
      case 2 -> List.of(column("day", rows, i -> "2024-03-" + (10 + random.nextInt(20))));
      case 3 -> List.of(column("paid", rows, i -> random.nextInt(100_000) / 100.0));
      case 4 -> List.of(column("cents", rows, i -> random.nextInt(10_000)));
      case 5 ->
          List.of(
              column("channel", rows, i -> List.of("web", "app", "shop").get(random.nextInt(3))));
      case 6 -> List.of(column("layer", rows, i -> 1 + random.nextInt(4)));
      case 7 -> List.of(column("txn", rows, i -> i));
      case 8 ->
          List.of(
              column("sport", rows, i -> 32_768 + random.nextInt(28_000)),
              column("dport", rows, i -> ports[random.nextInt(5)]));
      default ->
          List.of(
              column("role_a", rows, i -> roles.get(random.nextInt(4))),
              column("role_b", rows, i -> roles.get(random.nextInt(4))));
    };
  }

  @Test
  void theResultIsTheGraphOrARefusal() throws IOException {
    int plain = 0;
    int found = 0;
    List<String> misread = new ArrayList<>();
    for (int seed : IntStream.concat(IntStream.range(0, ROUNDS), Arrays.stream(HARD)).toArray()) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int vertices = 10 + random.nextInt(random.nextInt(10) == 0 ? 1000 : 60);
      int rows = vertices * (2 + random.nextInt(4));
      List<Column> ends =
          pair(random, END_NAMES.get(random.nextInt(END_NAMES.size())), rows, vertices);
      List<Column> columns = new ArrayList<>(ends);
      random
          .ints(0, 10)
          .distinct()
          .limit(1 + random.nextInt(4))
          .boxed()
          .toList()
          .forEach(kind -> columns.addAll(decoys(random, kind, rows)));
      boolean secondPair = random.nextInt(4) == 0;
      if (secondPair) {
        columns.addAll(
            pair(
                random,
                PAIR_NAMES.get(random.nextInt(PAIR_NAMES.size())),
                rows,
                5 + random.nextInt(2 * vertices)));
      }
      Collections.shuffle(columns, random);
      String delimiter = List.of(",", "\t", ";", " ").get(random.nextInt(4));
      StringBuilder text = new StringBuilder();
      for (int row = random.nextBoolean() ? -1 : 0; row < rows; row++) {
        int index = row;
        text.append(
            columns.stream()
                .map(column -> index < 0 ? column.name() : column.values().get(index))
                .collect(Collectors.joining(delimiter, "", "\n")));
      }
      Path file = Files.writeString(folder.resolve("table"), text);
      plain += secondPair ? 0 : 1;
      try {
        Reading reading = Reading.of(file, InputOptions.DEFAULT);
        List<Set<String>> edges =
            reading.edges().stream()
                .map(edge -> Set.copyOf(List.of(edge.split(Reading.TO))))
                .toList();
        if (edges.equals(
            IntStream.range(0, rows)
                .mapToObj(
                    row ->
                        Set.copyOf(
                            List.of(ends.get(0).values().get(row), ends.get(1).values().get(row))))
                .toList())) {
          found += secondPair ? 0 : 1;
        } else {
          misread.add(
              "seed "
                  + seed
                  + ", "
                  + columns.stream().map(Column::name).toList()
                  + ": "
                  + reading.description().replace(file + ": ", ""));
        }
      } catch (KingpostException refusal) {
        assertThat(refusal).hasMessageFindingMatch("--source-column|--header");
      }
    }
    assertThat(misread).isEmpty();
    assertThat(found).isGreaterThanOrEqualTo((int) Math.ceil(0.9 * plain));
  }

  /** In a sample of these the ends hardly overlap, and may overlap more with the weights. */
  @ParameterizedTest
  @CsvSource({"false,false", "true,false", "false,true", "true,true"})
  void aLargeSparseGraphKeepsItsFirstTwoColumns(boolean sorted, boolean gzip) throws IOException {
    for (int heaviest : new int[] {5, 1000}) {
      Random random = new Random(heaviest);
      Path file = folder.resolve("sparse");
      try (OutputStream stored = Files.newOutputStream(file);
          OutputStream out = gzip ? new GZIPOutputStream(stored) : stored) {
        out.write(
            IntStream.range(0, 40_000)
                .mapToObj(
                    i ->
                        (sorted ? i / 4 : random.nextInt(1_000_000))
                            + " "
                            + random.nextInt(1_000_000)
                            + " "
                            + (1 + random.nextInt(heaviest))
                            + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8));
      }
      assertThat(Reading.of(file, InputOptions.DEFAULT).description())
          .contains("source column 1, target column 2");
    }
  }

  @Test
  void aRefusalShowsEachPairWithOptionsThatWork() throws IOException {
    StringBuilder text = new StringBuilder("From Bank,Account,To Bank,Account\n");
    Random random = new Random(1);
    for (int row = 0; row < 300; row++) {
      text.append(
          "B%d,A%d,B%d,A%d\n"
              .formatted(
                  random.nextInt(40), row % 70, random.nextInt(40), (3 * row + 1 + row / 70) % 70));
    }
    Path file = Files.writeString(folder.resolve("transfers"), text);
    assertThatThrownBy(() -> Reading.of(file, InputOptions.DEFAULT))
        .hasMessageContainingAll(
            "--source-column 2 --target-column 4 (A0 - A1, A1 - A4)",
            "--source-column 'From Bank' --target-column 'To Bank' (B");
    assertThat(Reading.of(file, InputOptions.DEFAULT.withEnds("2", "4")).edges())
        .startsWith("A0~A1");
    assertThat(Reading.of(file, InputOptions.DEFAULT.withEnds("From Bank", null)).edges())
        .allMatch(edge -> edge.matches("B\\d+~B\\d+"));
  }
}
