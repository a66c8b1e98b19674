package io.kingpost.engine.spark;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.CellColumns;
import io.kingpost.input.edges.EdgeRows;
import io.kingpost.input.table.ColumnChoice;
import io.kingpost.input.table.EdgeColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the columns of a DataFrame, and selects them in the types that {@link EdgeRows} takes.
 */
final class FrameColumns {
  private static final Set<DataType> AS_THEY_ARE =
      Set.of(DataTypes.FloatType, DataTypes.DoubleType, DataTypes.BinaryType);
  private static final Set<DataType> TIMES =
      Set.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType);

  private FrameColumns() {}

  /**
   * Chooses by the options, by GraphFrames' names "src" and "dst", or else by the first rows.
   *
   * @param forJava whether a message is for a caller of the API, and not of the command
   */
  static EdgeColumns choose(
      Dataset<Row> frame, InputOptions options, String name, boolean forJava) {
    List<String> names = List.of(frame.columns());
    boolean standard =
        options.sourceColumn() == null
            && options.targetColumn() == null
            && names.containsAll(List.of("src", "dst"));
    ColumnChoice choice =
        new ColumnChoice(name, names, standard ? options.withEnds("src", "dst") : options, false);
    int rows = choice.wantedRows();
    if (rows > 0) {
      List<List<String>> sample = sample(frame, rows, name);
      choice.add(sample, sample.size() < rows);
    }
    return forJava
        ? choice.columns((source, target) -> "columns(\"" + source + "\", \"" + target + "\")")
        : choice.columns();
  }

  private static List<List<String>> sample(Dataset<Row> frame, int rows, String name) {
    try {
      // By position, since two columns may have one name.
      StructField[] fields = frame.schema().fields();
      String[] positions =
          IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
      Column[] texts = new Column[fields.length];
      Arrays.setAll(
          texts,
          i ->
              isNested(fields[i]) ? functions.lit("") : functions.col(positions[i]).cast("string"));
      return frame.toDF(positions).select(texts).takeAsList(rows).stream()
          .map(
              row ->
                  IntStream.range(0, row.size())
                      .mapToObj(i -> EdgeRows.show(row.get(i)).strip())
                      .toList())
          .toList();
    } catch (Exception e) {
      throw FrameInput.unreadable(name, e);
    }
  }

  private static boolean isNested(StructField field) {
    DataType type = field.dataType();
    return type instanceof StructType || type instanceof ArrayType || type instanceof MapType;
  }

  /** Returns a column's field, unless it is nested. */
  static StructField field(Dataset<Row> frame, int column, String name) {
    StructField field = frame.schema().fields()[column];
    if (isNested(field)) {
      throw KingpostException.badInput(
          name
              + ": the column "
              + Excerpt.of(field.name())
              + " holds a structure, array or map. Give one of numbers or strings.");
    }
    return field;
  }

  /**
   * Selects the source, the target, the weight, the cells, and the file if a cell is in its path.
   */
  static Dataset<Row> select(
      Dataset<Row> frame, EdgeColumns columns, CellColumns cells, String name) {
    List<Column> selected = new ArrayList<>();
    for (int column :
        IntStream.concat(
                IntStream.of(columns.source(), columns.target(), columns.weight()),
                Arrays.stream(cells.columns()))
            .toArray()) {
      selected.add(
          column < 0
              ? functions.lit(null).cast("string")
              : typed(field(frame, column, name), selected.size() >= EdgeRows.FIRST_CELL));
    }
    if (Arrays.stream(cells.columns()).anyMatch(column -> column < 0)) {
      selected.add(functions.input_file_name());
    }
    return frame.select(selected.toArray(Column[]::new));
  }

  /** Bytes, unlike strings, show whether an id is valid UTF-8. */
  private static Column typed(StructField field, boolean cell) {
    Column column = FrameInput.column(field.name());
    if (FrameInput.isInteger(field.dataType())) {
      return column.cast("long");
    }
    return AS_THEY_ARE.contains(field.dataType()) || (cell && TIMES.contains(field.dataType()))
        ? column
        : column.cast("string").cast("binary");
  }

  /** Returns a selected value, with a time in ISO form whatever the session's time zone is. */
  static @Nullable Object value(Row row, int column) {
    Object value = row.get(column);
    return value instanceof java.sql.Timestamp time ? time.toInstant() : value;
  }
}
