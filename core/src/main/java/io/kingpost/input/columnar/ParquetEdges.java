package io.kingpost.input.columnar;

import io.kingpost.KingpostException;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.Limits;
import io.kingpost.input.edges.CellColumns;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.EdgeRows;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.table.ColumnChoice;
import io.kingpost.input.table.EdgeColumns;
import io.kingpost.input.table.TableSniffer;
import io.kingpost.input.text.Encoding;
import io.kingpost.store.Stores;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * Reads the edges of a Parquet file, and of its columns only those in use. A split reads the row
 * groups that begin in its range. Messages count rows as lines.
 *
 * @param groupOffsets where each row group begins
 */
public record ParquetEdges(
    List<String> names, EdgeColumns columns, CellColumns cells, long[] groupOffsets)
    implements EdgeParser {
  private static final int TAIL_BYTES = 8;

  /** Looks at one file, and returns what will make its parser; or nothing if it has no rows. */
  public static Optional<Supplier<EdgeParser>> of(
      InputFile file, Stores stores, InputOptions options, TableSniffer tables) throws IOException {
    if (!file.isSeekable()) {
      throw new FormatException(
          "it is Parquet inside an archive or compression. Unpack it and give the file inside.");
    }
    try {
      FileMetaData footer = footer(file, stores);
      List<RowGroup> groups = groups(footer);
      List<ParquetField> fields = ParquetField.of(footer);
      List<String> names = fields.stream().map(ParquetField::name).toList();
      ColumnChoice choice = tables.choice(file.name(), names, false);
      if (groups.isEmpty()) {
        return Optional.empty();
      }
      int rows = (int) Math.min(choice.wantedRows(), groups.get(0).num_rows);
      choice.add(sample(file, stores, fields, groups.get(0), rows), rows == footer.num_rows);
      CellColumns cells = EdgeColumns.cells(names, options, file.path(), file.name());
      long[] offsets =
          groups.stream()
              .mapToLong(group -> ParquetPages.offset(group.columns.get(0).meta_data))
              .toArray();
      return Optional.of(() -> new ParquetEdges(names, choice.columns(), cells, offsets));
    } catch (KingpostException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private static FileMetaData footer(InputFile file, Stores stores) throws IOException {
    byte[] tail;
    try (InputStream in = file.open(stores, Math.max(file.bytes() - TAIL_BYTES, 0))) {
      tail = in.readNBytes(TAIL_BYTES);
    }
    int length =
        Encoding.matches(tail, 4, "PAR1")
            ? ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt()
            : -1;
    if (length < 0 || length > Math.min(file.bytes() - TAIL_BYTES, Limits.HELD_BYTES)) {
      throw new FormatException(
          "it does not end as Parquet does. Check that it is whole and not encrypted.");
    }
    try (InputStream in = file.open(stores, file.bytes() - TAIL_BYTES - length)) {
      return Util.readFileMetaData(new ByteArrayInputStream(in.readNBytes(length)));
    }
  }

  private static List<RowGroup> groups(FileMetaData footer) {
    return footer.row_groups.stream().filter(group -> group.num_rows > 0).toList();
  }

  private static List<List<String>> sample(
      InputFile file, Stores stores, List<ParquetField> fields, RowGroup group, int count)
      throws IOException {
    List<List<String>> rows = Stream.<List<String>>generate(ArrayList::new).limit(count).toList();
    for (ParquetField field : count == 0 ? List.<ParquetField>of() : fields) {
      try (ParquetField.Values values = field.isFlat() ? field.open(file, stores, group) : null) {
        for (List<String> row : rows) {
          row.add(values == null ? "" : EdgeRows.show(values.next()).strip());
        }
      }
    }
    return rows;
  }

  static IOException damaged(RuntimeException cause) {
    return cause.getCause() instanceof IOException fault && cause instanceof UncheckedIOException
        ? fault
        : new IOException("its Parquet cannot be decoded (" + cause + ")", cause);
  }

  @Override
  public String description() {
    return "Parquet; " + columns.describe(names);
  }

  @Override
  public boolean isSplittable() {
    return true;
  }

  @Override
  public void read(InputFile file, Stores stores, long start, long end, Intake intake)
      throws IOException {
    if (Arrays.stream(groupOffsets).noneMatch(offset -> offset >= start && offset < end)) {
      return;
    }
    FileMetaData footer = footer(file, stores);
    List<RowGroup> groups = groups(footer);
    long rowsBefore = 0;
    for (int i = 0; i < groups.size(); i++) {
      if (groupOffsets[i] >= start && groupOffsets[i] < end) {
        readGroup(file, stores, ParquetField.of(footer), groups.get(i), rowsBefore, intake);
      }
      rowsBefore += groups.get(i).num_rows;
    }
  }

  private void readGroup(
      InputFile file,
      Stores stores,
      List<ParquetField> fields,
      RowGroup group,
      long rowsBefore,
      Intake intake)
      throws IOException {
    int[] used =
        IntStream.concat(
                IntStream.of(columns.source(), columns.target(), columns.weight()),
                Arrays.stream(cells.columns()))
            .toArray();
    CellColumns inRow = cells.from(EdgeRows.FIRST_CELL);
    ParquetField.Values[] values = new ParquetField.Values[used.length];
    try {
      for (int i = 0; i < used.length; i++) {
        if (used[i] >= 0) {
          values[i] = fields.get(used[i]).open(file, stores, group);
        }
      }
      @Nullable Object[] row = new Object[used.length];
      for (long number = 1; number <= group.num_rows; number++) {
        for (int i = 0; i < used.length; i++) {
          row[i] = used[i] < 0 ? null : values[i].next();
        }
        EdgeRows.take(row, inRow, intake, rowsBefore + number);
      }
    } finally {
      IOUtils.close(values);
    }
  }
}
