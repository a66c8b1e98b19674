package io.kingpost.index.overlay;

import io.kingpost.graph.IdList;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.parallel.Workers;
import io.kingpost.parquet.Column;
import io.kingpost.parquet.ColumnValues;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.PageCache;
import io.kingpost.parquet.Table;
import io.kingpost.parquet.TableSchema;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of one overlay table in memory, one for each key and in the order of the keys.
 * Immutable.
 */
public final class Changes {
  /** An overlay is read once, so its cache holds only the pages at hand. */
  private static final long PAGE_CACHE_BYTES = 256 << 10;

  private final TableSchema schema;
  private final int keyColumns;

  /** The values, indexed by column and row. A last column of text is in {@link #ids} instead. */
  private final long[][] numbers;

  private final IdList ids;

  private Changes(TableSchema schema, long[][] numbers, IdList ids) {
    this.schema = schema;
    this.keyColumns = schema.columns().indexOf(Column.longs("snapshot"));
    this.numbers = numbers;
    this.ids = ids;
  }

  private static int numberColumns(TableSchema schema) {
    int columns = schema.columns().size();
    return schema.columns().get(columns - 1).kind() == Column.Kind.TEXT ? columns - 1 : columns;
  }

  /** Reads some files of a table, oldest first, and keeps the newest row of each key. */
  public static Changes read(IndexFolder folder, TableSchema schema, List<DataFile> files) {
    Changes newer = new Builder(schema).build();
    for (int i = files.size() - 1; i >= 0; i--) {
      newer = newer.over(read(folder, schema, files.get(i)));
    }
    return newer;
  }

  private static Changes read(IndexFolder folder, TableSchema schema, DataFile file) {
    PageCache cache = new PageCache(PAGE_CACHE_BYTES + 16L * file.tailBytes());
    try (Table table = new Table(folder.store(), folder.path(), schema, List.of(file), cache)) {
      long[][] numbers = new long[numberColumns(schema)][file.rows()];
      for (int column = 0; column < numbers.length; column++) {
        table.readAll(column, numbers[column]);
      }
      IdList.Builder ids = new IdList.Builder();
      for (int row = 0; numbers.length < schema.columns().size() && row < file.rows(); row++) {
        ids.add(IdList.of(table.getText(numbers.length, row)), 0);
      }
      return new Changes(schema, numbers, ids.build());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public TableSchema schema() {
    return schema;
  }

  public int rows() {
    return numbers[0].length;
  }

  long bytes() {
    return (long) Long.BYTES * numbers.length * rows() + ids.byteCount();
  }

  public int getInt(int column, int row) {
    return (int) numbers[column][row];
  }

  public long getLong(int column, int row) {
    return numbers[column][row];
  }

  /** Returns the text column, by row. */
  public IdList ids() {
    return ids;
  }

  /** Returns the first row whose first column is at least a value, or the number of rows. */
  public int firstRow(int value) {
    return lowerBound(0, 0, rows(), value);
  }

  /** Returns the row of a whole key, or -1. */
  public int find(int... key) {
    int from = 0;
    int to = rows();
    for (int column = 0; column < keyColumns; column++) {
      from = lowerBound(column, from, to, key[column]);
      to = lowerBound(column, from, to, key[column] + 1L);
    }
    return from < to ? from : -1;
  }

  private int lowerBound(int column, int from, int to, long value) {
    long[] values = numbers[column];
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int compare(int row, Changes other, int otherRow) {
    int order = 0;
    for (int column = 0; order == 0 && column < keyColumns; column++) {
      order = Long.compare(numbers[column][row], other.numbers[column][otherRow]);
    }
    return order;
  }

  /** Returns these rows, and those of an older table whose keys are not among them. */
  public Changes over(Changes older) {
    if (rows() == 0) {
      return older;
    }
    IntArrayList picks = new IntArrayList(rows() + older.rows());
    for (int own = 0, old = 0; own < rows() || old < older.rows(); ) {
      int order = own == rows() ? 1 : old == older.rows() ? -1 : compare(own, older, old);
      picks.add(order <= 0 ? own++ : ~old);
      old += order >= 0 ? 1 : 0;
    }
    return pick(picks.toIntArray(), older);
  }

  /**
   * Returns a table of the picked rows. The pick {@code ~row} means that row of the other table.
   */
  private Changes pick(int[] picks, Changes other) {
    long[][] picked = new long[numbers.length][picks.length];
    for (int column = 0; column < numbers.length; column++) {
      long[] own = numbers[column];
      long[] others = other.numbers[column];
      for (int i = 0; i < picks.length; i++) {
        picked[column][i] = picks[i] >= 0 ? own[picks[i]] : others[~picks[i]];
      }
    }
    IdList.Builder pickedIds = new IdList.Builder();
    for (int i = 0; ids.size() > 0 && i < picks.length; i++) {
      pickedIds.add(picks[i] >= 0 ? ids : other.ids, Math.max(picks[i], ~picks[i]));
    }
    return new Changes(schema, picked, pickedIds.build());
  }

  public DataFile write(DataFolder folder) {
    List<ColumnValues> columns = new ArrayList<>();
    for (int column = 0; column < schema.columns().size(); column++) {
      columns.add(
          column < numbers.length ? ColumnValues.of(numbers[column]) : new ColumnValues.Text(ids));
    }
    try (Workers workers = new Workers(1)) {
      return folder.write(schema, 0, rows(), columns, workers);
    }
  }

  /** Collects rows with distinct keys, in any order. */
  public static final class Builder {
    private final TableSchema schema;
    private final LongArrayList[] numbers;
    private final IdList.Builder ids = new IdList.Builder();

    public Builder(TableSchema schema) {
      this.schema = schema;
      numbers = new LongArrayList[numberColumns(schema)];
      Arrays.setAll(numbers, column -> new LongArrayList());
    }

    /** Adds a row. Values past the table's last column are ignored. */
    public void add(long... row) {
      for (int column = 0; column < numbers.length; column++) {
        numbers[column].add(row[column]);
      }
    }

    public void addWithId(String id, long... row) {
      add(row);
      ids.add(IdList.of(id), 0);
    }

    public Changes build() {
      long[][] columns = new long[numbers.length][];
      for (int column = 0; column < columns.length; column++) {
        columns[column] = numbers[column].toLongArray();
      }
      Changes unsorted = new Changes(schema, columns, ids.build());
      int[] order = new int[unsorted.rows()];
      Arrays.setAll(order, row -> row);
      IntArrays.mergeSort(order, (a, b) -> unsorted.compare(a, unsorted, b));
      return unsorted.pick(order, unsorted);
    }
  }
}
