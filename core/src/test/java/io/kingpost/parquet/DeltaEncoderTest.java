package io.kingpost.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.index.format.DataFolder;
import io.kingpost.parallel.Workers;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeltaEncoderTest {
  private static final int ROWS_PER_WIDTH = 300;

  @Test
  void anotherReaderGetsBackDifferencesOfEveryWidth(@TempDir Path folder) throws SQLException {
    SplittableRandom random = new SplittableRandom(1);
    long[] values = new long[65 * ROWS_PER_WIDTH + 1];
    for (int row = ROWS_PER_WIDTH; row < values.length - 1; row++) {
      values[row] = values[row - 1] + (random.nextLong() >> (Long.SIZE - row / ROWS_PER_WIDTH));
    }
    DataFile file =
        new DataFolder(folder.toString(), "writer", Stores.DEFAULT)
            .write(
                new TableSchema("numbers", 1024, List.of(Column.longs("wide"), Column.ints("low"))),
                0,
                values.length,
                List.of(ColumnValues.of(values), ColumnValues.byRow(row -> (int) values[row])),
                new Workers(1));
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement();
        ResultSet rows = statement.executeQuery("FROM '" + folder.resolve(file.path()) + "'")) {
      for (long value : values) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.getLong("wide")).isEqualTo(value);
        assertThat(rows.getInt("low")).isEqualTo((int) value);
      }
    }
  }
}
