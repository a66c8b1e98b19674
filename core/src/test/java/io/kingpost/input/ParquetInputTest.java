package io.kingpost.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet that DuckDB writes is read without Spark. */
class ParquetInputTest {
  @TempDir Path folder;

  private Path write(String query, String settings) throws SQLException {
    Path file = folder.resolve("edges");
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement()) {
      statement.execute("COPY (" + query + ") TO '" + file + "' (FORMAT parquet" + settings + ")");
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ", COMPRESSION uncompressed",
        ", COMPRESSION gzip",
        ", COMPRESSION zstd, PARQUET_VERSION v2",
        ", COMPRESSION lz4_raw"
      })
  void everyRowGroupIsReadOnce(String settings) throws Exception {
    Path file =
        write(
            "SELECT {'a': i, 'b': [i]} AS extra, i AS txn, 'v' || (i % 97) AS payer, 'v' || (i * i % 89) AS payee FROM range(7000) t(i)",
            settings + ", ROW_GROUP_SIZE 2048");
    List<String> expected =
        IntStream.range(0, 7000).mapToObj(i -> "v" + i % 97 + "~v" + i * i % 89).toList();
    assertThat(Reading.of(List.of(file.toString()), InputOptions.DEFAULT, 3000).edges())
        .isEqualTo(expected);
    assertThat(Reading.of(file, InputOptions.DEFAULT.withEnds("txn", "payer")).edges())
        .hasSize(7000)
        .endsWith("6999~v15");
    assertThatThrownBy(() -> Reading.of(file, InputOptions.DEFAULT.withEnds("extra", "txn")))
        .hasMessageContaining("'extra' holds a structure");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "-7::TINYINT|-7",
        "4000000000::UINTEGER|4000000000",
        "18446744073709551615::UBIGINT|18446744073709551615",
        "12::DOUBLE|12",
        "12::DECIMAL(9,2)|12",
        "-1.5::DECIMAL(30,1)|-1.5",
        "DATE '2024-02-03'|2024-02-03",
        "'2024-02-03 04:05:06'::TIMESTAMP_NS|2024-02-03T04:05:06Z",
        "'2024-02-03 04:05:06'::TIMESTAMP|2024-02-03T04:05:06Z",
        "'00000000-0000-0000-0000-00000000000a'::UUID|00000000-0000-0000-0000-00000000000a",
        "' Zoë '|Zoë"
      })
  void anIdOfAnyTypeIsItsText(String value, String id) throws Exception {
    assertThat(
            Reading.of(write("SELECT 1 AS dst, " + value + " AS src", ""), InputOptions.DEFAULT)
                .edges())
        .containsExactly(id + "~1");
  }

  @Test
  void nullsWeightsAndCellsFollowTheRulesOfText() throws Exception {
    Path file =
        write(
            "FROM VALUES (1, 2, 0.7::FLOAT, 'a'), (2, NULL, 1, 'b'), (2, 3, 0.1, 'c'), (3, 4, 2, NULL) t(src, dst, w, note)",
            "");
    assertThatThrownBy(() -> Reading.of(file, InputOptions.DEFAULT))
        .hasMessageContaining("line 2: the target id is empty");
    InputOptions options =
        Reading.options("--skip-bad-lines --weight-column=w --min-weight=0.7")
            .withCells(List.of("note"), PathFilter.ALL);
    assertThat(FoldersTest.rows(file.toString(), options)).containsExactly("a|0.7|1~2", "|2.0|3~4");
  }

  @Test
  void damageIsBadInput() throws Exception {
    Path file = write("SELECT i AS src, 'v' || i % 3 AS dst FROM range(20) t(i)", "");
    byte[] whole = Files.readAllBytes(file);
    int refusals = 0;
    for (int p = 0; p < whole.length; p++) {
      byte[] damaged = whole.clone();
      damaged[p] ^= 0x15;
      try {
        Reading.of(Files.write(file, damaged), InputOptions.DEFAULT);
      } catch (KingpostException e) {
        assertThat(e.kind()).isEqualTo(KingpostException.Kind.BAD_INPUT);
        refusals++;
      }
    }
    assertThat(refusals).isGreaterThan(whole.length / 10);
    Files.write(file, Arrays.copyOf(whole, whole.length - 1));
    assertThatThrownBy(() -> Reading.of(file, InputOptions.DEFAULT))
        .hasMessageContaining("Check that it is whole");
  }
}
