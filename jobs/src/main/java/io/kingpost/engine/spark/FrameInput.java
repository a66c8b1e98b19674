package io.kingpost.engine.spark;

import static org.apache.spark.sql.functions.col;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.CellColumns;
import io.kingpost.input.edges.EdgeRows;
import io.kingpost.input.edges.Findings;
import io.kingpost.input.table.EdgeColumns;
import io.kingpost.pipeline.ingest.RowInput;
import io.kingpost.pipeline.ingest.TaskSink;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The edges in a DataFrame, of which only the columns in use are read. Needs {@link SparkEngine}.
 */
public final class FrameInput implements RowInput {
  private static final Set<DataType> INTEGERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private record Result<T>(T stored, EdgeSource.Report report) implements Serializable {}

  private final String name;
  private final Dataset<Row> frame;
  private final InputOptions options;
  private final boolean ofFiles;
  private final EdgeColumns columns;
  private final CellColumns cells;

  /**
   * Chooses the columns, which takes a job if the first rows have to be looked at.
   *
   * @param name what to call it in a message
   * @param ofFiles whether it is an input of the command, in which 12.0 is 12 if all ids are
   *     integers, and partition folders may give cells
   */
  public FrameInput(String name, Dataset<Row> frame, InputOptions options, boolean ofFiles) {
    this.name = name;
    this.frame = frame;
    this.options = options;
    this.ofFiles = ofFiles;
    columns = FrameColumns.choose(frame, options, name, !ofFiles);
    String[] files = ofFiles && !options.cells().isEmpty() ? frame.inputFiles() : new String[0];
    cells =
        EdgeColumns.cells(
            List.of(frame.columns()), options, files.length > 0 ? pathOf(files[0]) : "", name);
  }

  /** Returns whether a type is one of Spark's integers. */
  public static boolean isInteger(DataType type) {
    return INTEGERS.contains(type);
  }

  /** Returns the column of this name, whatever dots or backticks the name holds. */
  public static Column column(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  /** Returns the source, the target and, if edges are filtered by one, the weight. */
  public List<StructField> fields() {
    return IntStream.of(columns.source(), columns.target(), columns.weight())
        .filter(column -> column >= 0)
        .mapToObj(column -> FrameColumns.field(frame, column, name))
        .toList();
  }

  /** Returns options that choose the same columns in another frame, if it has the same names. */
  InputOptions optionsFor(Dataset<Row> other) {
    return Arrays.equals(frame.columns(), other.columns())
        ? options.withEnds(
            Integer.toString(columns.source() + 1), Integer.toString(columns.target() + 1))
        : options;
  }

  @Override
  public <T extends Stored> Scan<T> scan(
      Cluster cluster, Sinks<T> sinks, Consumer<String> progress) {
    return scanAll(List.of(this), cluster, sinks, progress);
  }

  /** Reads several frames as one input. */
  static <T extends Stored> Scan<T> scanAll(
      List<FrameInput> frames, Cluster cluster, Sinks<T> sinks, Consumer<String> progress) {
    List<Result<T>> results = new ArrayList<>();
    for (FrameInput frame : frames) {
      List<StructField> fields = frame.fields();
      progress.accept(
          frame.name
              + ": "
              + (fields.size() > 2 ? "source, target and weight " : "source and target ")
              + Excerpt.of(fields.stream().map(StructField::name).toList()));
      List<Result<T>> own = frame.readAll(cluster, sinks, frame.ofFiles);
      if (EdgeRows.needsTextIds(
          own.stream().map(Result::report).toList(), part -> partName(frame.name, part))) {
        own.forEach(result -> result.stored().delete(cluster.scratch()));
        progress.accept("Reading again: not all ids are integers");
        own = frame.readAll(cluster, sinks, false);
      }
      results.addAll(own);
    }
    List<EdgeSource.Report> reports = results.stream().map(Result::report).toList();
    Findings.conclude(reports, false);
    return Scan.of(results.stream().map(Result::stored).toList(), reports, progress);
  }

  private <T extends Stored> List<Result<T>> readAll(
      Cluster cluster, Sinks<T> sinks, boolean integerIds) {
    PartReader reader = new PartReader(name, List.of(frame.columns()), options, cells, integerIds);
    return SparkCluster.runOn(
        cluster,
        "read",
        FrameColumns.select(frame, columns, cells, name).javaRDD(),
        rows -> (part, site) -> reader.read(rows, part, sinks.open(site)));
  }

  /** What a task needs to read a partition. */
  private record PartReader(
      String name, List<String> names, InputOptions options, CellColumns cells, boolean integerIds)
      implements Serializable {
    <T extends Stored> Result<T> read(Iterator<Row> rows, int part, TaskSink<T> sink) {
      EdgeRows edges = new EdgeRows(partName(name, part), sink, options, integerIds);
      @Nullable Object[] values = new Object[EdgeRows.FIRST_CELL + cells.columns().length];
      CellColumns inRow = cells.from(EdgeRows.FIRST_CELL);
      String file = "";
      for (Row row = next(rows, name); row != null; row = next(rows, name)) {
        for (int i = 0; i < values.length; i++) {
          values[i] = FrameColumns.value(row, i);
        }
        if (row.size() > values.length && !file.equals(row.getString(values.length))) {
          file = row.getString(values.length);
          inRow = EdgeColumns.cells(names, options, pathOf(file), name).from(EdgeRows.FIRST_CELL);
        }
        edges.add(values, inRow);
      }
      return new Result<>(sink.finish(), edges.finish());
    }
  }

  /** Spark names files by their URIs. */
  private static String pathOf(String file) {
    return java.net.URI.create(file).getPath();
  }

  private static @Nullable Row next(Iterator<Row> rows, String name) {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (Exception e) {
      // Spark throws its checked exceptions undeclared.
      throw unreadable(name, e);
    }
  }

  static KingpostException unreadable(String name, Exception fault) {
    String reason = String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
    return new KingpostException(
        KingpostException.Kind.BAD_INPUT,
        "Spark cannot read " + name + ": " + Excerpt.printable(reason, 400),
        fault);
  }

  private static String partName(String name, int part) {
    return name + ", partition " + part;
  }
}
