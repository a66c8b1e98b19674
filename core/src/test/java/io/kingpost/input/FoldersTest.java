package io.kingpost.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.store.Stores;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files an input stands for, and that the parts of an export are read alike. */
class FoldersTest {
  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Reading read(InputOptions options, String... inputs) {
    return Reading.of(Stream.of(inputs).map(input -> folder + "/" + input).toList(), options, 1000);
  }

  private String edges(String... inputs) {
    return String.join(" ", read(InputOptions.DEFAULT, inputs).edges());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "d[^0].csv|1~1 2~2", "d[!0].csv|1~1 2~2", "d[0-1].csv|0~0 1~1",
            "{2025/12,2026/01}/*|3~3 4~4", "20{25/12,26/{01,02}}/d?.csv|3~3 4~4 5~5",
        "{d0,d{1,7}}.csv|0~0 1~1", "2026/{01,02}|4~4 5~5", "a\\[1\\]/*|6~6", "a[1]/*|6~6",
            "{x,y}/*|7~7"
      })
  void globsMatchAsInHadoopAndTheShell(String pattern, String expected) throws IOException {
    List<String> names =
        List.of(
            "d0.csv",
            "d1.csv",
            "d2.csv",
            "2025/12/d3.csv",
            "2026/01/d4.csv",
            "2026/02/d5.csv",
            "a[1]/d6.csv",
            "{x,y}/d7.csv");
    for (int i = 0; i < names.size(); i++) {
      write(names.get(i), i + " " + i + "\n");
    }
    assertThat(edges(pattern)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json,Delta",
    ".hoodie/hoodie.properties,Hudi",
    "metadata/v1.metadata.json,Iceberg"
  })
  void noWayIntoATableReadsItsDeletedRows(String log, String kind) throws IOException {
    write("table/" + log, "{}");
    write("table/data/day=1/old.parquet", "PAR1\25\4");
    for (String input :
        List.of(
            "table",
            "table/data",
            "table/data/day=1",
            "table/*/*/*.parquet",
            "table/data/day=1/old.parquet")) {
      assertThatThrownBy(() -> edges(input)).hasMessageContainingAll(kind, "table:NAME");
      assertThatThrownBy(
              () ->
                  EdgeFiles.columnarFiles(
                      folder + "/" + input, InputOptions.DEFAULT, Stores.DEFAULT, note -> {}))
          .hasMessageContaining(kind);
    }
  }

  @Test
  void aStreamingQueryGivesOnlyWhatItCommitted() throws IOException {
    String entry = "v1\n{\"path\":\"file:///elsewhere/day=1/%s\",\"size\":4,\"action\":\"add\"}\n";
    write("sink/_spark_metadata/9.compact", entry.formatted("part-a.csv"));
    write("sink/_spark_metadata/10", entry.formatted("part-b.csv"));
    write("sink/day=1/part-a.csv", "1,2\n");
    write("sink/day=1/part-b.csv", "2,3\n");
    write("sink/day=1/part-c.csv", "8,9\n");
    for (String input : List.of("sink", "sink/day=1", "sink/*/*.csv")) {
      assertThat(edges(input)).isEqualTo("1~2 2~3");
    }
    assertThat(read(InputOptions.DEFAULT, "sink").description())
        .contains("part-c.csv: passed over");
    assertThatThrownBy(() -> edges("sink/day=1/part-c.csv"))
        .hasMessageContaining("_spark_metadata");
  }

  @Test
  void laterPartsTakeTheFirstOnesHeader() throws IOException {
    write("out/part-0.csv", "channel,src,dst\nweb,ann,bob\n");
    write("out/part-1.csv", "app,cy,di\n");
    write("out/part-2.csv", "web,ed,flo\n");
    String all = "ann~bob cy~di ed~flo";
    assertThat(edges("out")).isEqualTo(all);
    assertThat(edges("out/part-0.csv", "out/part-1.csv", "out/part-2.csv")).isEqualTo(all);
    assertThat(read(InputOptions.DEFAULT.withHeader(), "out").edges()).hasSize(3);
    assertThat(read(InputOptions.DEFAULT.withEnds("dst", "channel"), "out").edges())
        .containsExactly("bob~web", "di~app", "flo~web");
  }

  @Test
  void partsTooSmallToJudgeAreJudgedTogether() throws IOException {
    List<String> expected = new ArrayList<>();
    for (int a = 1; a <= 6; a++) {
      for (int b = a + 1; b <= 6; b++) {
        write("out/part-" + a + b, (100 * a + b) % 7 + 900 + "," + a + "," + b + "\n");
        expected.add(a + Reading.TO + b);
      }
    }
    assertThat(read(InputOptions.DEFAULT, "out").edges()).isEqualTo(expected);
  }

  @Test
  void nodesBesideTheirEdgesArePassedOverAndNamed() throws IOException {
    write("g/toy_edges.csv", "1,2\n");
    write("g/toy_nodes.csv", "1,ann\n2,bob\n");
    assertThat(edges("g")).isEqualTo("1~2");
    assertThat(read(InputOptions.DEFAULT, "g").description())
        .contains("toy_nodes.csv: passed over");
  }

  @Test
  void standardInputIsReadLikeAFile() {
    InputStream before = System.in;
    try {
      // The last row has it read twice.
      System.setIn(new ByteArrayInputStream("1.0,2\n2,3\nx,y\n".getBytes(UTF_8)));
      Reading reading = Reading.of(List.of("-"), InputOptions.DEFAULT, 5);
      assertThat(reading.edges()).containsExactly("1.0~2", "2~3", "x~y");
      assertThat(reading.description()).startsWith("standard input: comma");
      assertThat(EdgeFiles.open(List.of("-"), InputOptions.DEFAULT, Stores.DEFAULT, 5).identity())
          .isEmpty();
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void theIdentityFollowsTheFilesAndTheOptions() throws IOException {
    Function<InputOptions, String> identity =
        options ->
            EdgeFiles.open(List.of(folder.toString()), options, Stores.DEFAULT, 1000)
                .identity()
                .orElseThrow();
    write("g", "1 2\n");
    String first = identity.apply(InputOptions.DEFAULT);
    assertThat(identity.apply(InputOptions.DEFAULT)).isEqualTo(first);
    assertThat(identity.apply(Reading.options("--fold-ids"))).isNotEqualTo(first);
    write("g", "1 23\n");
    assertThat(identity.apply(InputOptions.DEFAULT)).isNotEqualTo(first);
  }

  /** Returns each row that the sink wants as its cells, its weight and its edge. */
  static List<String> rows(String input, InputOptions options) {
    List<String> rows = new ArrayList<>();
    StringBuilder row = new StringBuilder();
    EdgeSink sink =
        new EdgeSink() {
          @Override
          public boolean cells(byte[] bytes, int[] from, int[] to) {
            row.setLength(0);
            for (int i = 0; i < from.length; i++) {
              row.append(new String(bytes, from[i], to[i] - from[i], UTF_8)).append('|');
            }
            if (row.indexOf("wrong") == 0) {
              throw new IllegalArgumentException("the cell is wrong");
            }
            return row.indexOf("unwanted") != 0;
          }

          @Override
          public void weight(double weight) {
            row.append(weight).append('|');
          }

          @Override
          public void edge(long source, long target) {
            rows.add(row + "" + source + Reading.TO + target);
          }

          @Override
          public void edge(
              byte[] bytes, int sourceFrom, int sourceTo, int targetFrom, int targetTo) {
            rows.add(
                row
                    + new String(bytes, sourceFrom, sourceTo - sourceFrom, UTF_8)
                    + Reading.TO
                    + new String(bytes, targetFrom, targetTo - targetFrom, UTF_8));
          }
        };
    EdgeSource source = EdgeFiles.open(List.of(input), options, Stores.DEFAULT, 1000);
    assertThat(
            source.revised(
                source.splits().stream().map(split -> split.read(Stores.DEFAULT, sink)).toList()))
        .isEmpty();
    return rows;
  }

  @Test
  void cellsComeFromRowsAndFromPartitionFolders() throws IOException {
    write("t/day=a%3Ab/p.csv", "who,phone,w\nann, 555 ,2\n,unwanted,\nbob,NULL,3\n");
    write("t/day=__HIVE_DEFAULT_PARTITION__/p.jsonl", "{\"who\":\"cy\",\"phone\":7,\"w\":1}\n");
    write("t/day=skipped/p.csv", "\0\0\0\0\0\0\0\0");
    InputOptions options =
        InputOptions.DEFAULT
            .withEnds("who", "who")
            .withWeight("w", Double.NEGATIVE_INFINITY)
            .withCells(List.of("phone", "day"), path -> !path.contains("skipped"));
    assertThat(rows(folder + "/t", options))
        .containsExactly("7||1.0|cy~cy", "555|a:b|2.0|ann~ann", "|a:b|3.0|bob~bob");
    assertThatThrownBy(() -> rows(folder + "/t", options.withCells(List.of("x"), options.paths())))
        .hasMessageContainingAll("no column 'x'", "'w', 'day'");
    assertThatThrownBy(() -> rows(folder + "/t/day=skipped", options))
        .hasMessageContaining("No partition folder");
    write("t/day=z/p.csv", "who,phone,w\nann,wrong,2\n");
    assertThatThrownBy(() -> rows(folder + "/t", options))
        .hasMessageContaining("line 2: the cell is wrong");
  }
}
