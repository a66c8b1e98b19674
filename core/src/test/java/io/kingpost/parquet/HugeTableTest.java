package io.kingpost.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.index.format.DataFolder;
import io.kingpost.parallel.Workers;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Row numbers past 32 bits, in a table that lists one small file again and again. */
class HugeTableTest {
  @Test
  void rowsPastTwoToThe32AreFound(@TempDir Path folder) throws IOException {
    int rows = 1_000_003;
    TableSchema schema =
        new TableSchema("numbers", 1024, List.of(Column.ints("row"), Column.longs("offset")));
    DataFile file =
        new DataFolder(folder.toString(), "writer", Stores.DEFAULT)
            .write(
                schema,
                0,
                rows,
                List.of(
                    ColumnValues.byRow(row -> row), ColumnValues.byRow(row -> (long) row << 20)),
                new Workers(1));
    String path = folder.toString();
    try (Table table =
        new Table(
            Stores.DEFAULT.of(path),
            path,
            schema,
            Collections.nCopies(5000, file),
            new PageCache(1 << 20))) {
      assertThat(table.rows()).isEqualTo(5000L * rows);
      for (long row : new long[] {(1L << 31) - 2, (1L << 32) - 2, 4400L * rows - 2}) {
        int[] read = new int[4];
        table.read(0, row, read.length, read);
        assertThat(read)
            .containsExactly(
                LongStream.range(row, row + 4).mapToInt(r -> (int) (r % rows)).toArray());
        assertThat(table.getLong(1, row)).isEqualTo(row % rows << 20);
      }
    }
  }
}
