package io.kingpost.engine.spark;

import static org.apache.spark.sql.functions.col;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeRows;
import io.kingpost.input.table.EdgeColumns;
import io.kingpost.pipeline.ingest.ChunkWriter;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.Planner;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The edges in a DataFrame, of which only the columns in use are read. Needs {@link SparkEngine}.
 *
 * @param name what to call it in a message
 * @param integerIds whether 12.0 is 12 where all ids are integers, as in a file
 */
public record FrameInput(String name, Dataset<Row> frame, InputOptions options, boolean integerIds)
    implements Input {
  private static final Set<DataType> INTEGERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);
  private static final Set<DataType> FLOATS = Set.of(DataTypes.FloatType, DataTypes.DoubleType);
  private static final Set<DataType> TIMES =
      Set.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType);

  private record Result(ChunkWriter.Written written, EdgeSource.Report report)
      implements Serializable {}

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
    List<String> names = List.of(frame.columns());
    EdgeColumns columns = EdgeColumns.chooseByName(names, options, name);
    StructField[] all = frame.schema().fields();
    List<StructField> fields =
        IntStream.of(columns.source(), columns.target(), columns.weight())
            .filter(i -> i >= 0)
            .mapToObj(i -> all[i])
            .toList();
    if (TIMES.contains(fields.get(0).dataType())) {
      columns.refusePeriod(names, options, name);
    }
    for (StructField field : fields) {
      DataType type = field.dataType();
      if (type instanceof StructType || type instanceof ArrayType || type instanceof MapType) {
        throw KingpostException.badInput(
            name
                + ": the column "
                + Excerpt.of(field.name())
                + " holds a structure, array or map. Give one of numbers or strings.");
      }
    }
    return fields;
  }

  @Override
  public Read read(Cluster cluster, Planner planner, Consumer<String> progress) {
    List<StructField> fields = fields();
    progress.accept(
        name
            + ": "
            + (fields.size() > 2 ? "source, target and weight " : "source and target ")
            + Excerpt.of(fields.stream().map(StructField::name).toList()));
    Column[] columns = new Column[fields.size()];
    Arrays.setAll(columns, i -> i < 2 ? id(fields.get(i)) : weight(fields.get(i)));
    List<Result> results =
        readAll((SparkCluster) cluster, frame.select(columns), planner, name, options, integerIds);
    ChunkWriter.Written written =
        ChunkWriter.Written.sum(results.stream().map(Result::written).toList());
    List<EdgeSource.Report> reports = results.stream().map(Result::report).toList();
    if (EdgeRows.needsTextIds(reports, part -> partName(name, part))) {
      written.delete(cluster.scratch());
      progress.accept("Reading again: not all ids are integers");
      return new FrameInput(name, frame, options, false).read(cluster, planner, line -> {});
    }
    return Read.of(written, reports, progress);
  }

  /** Bytes, unlike strings, show whether an id is valid UTF-8. */
  private static Column id(StructField field) {
    Column id = column(field.name());
    if (isInteger(field.dataType())) {
      return id.cast("long");
    }
    return FLOATS.contains(field.dataType()) || field.dataType().equals(DataTypes.BinaryType)
        ? id
        : id.cast("string").cast("binary");
  }

  /** A float goes by its digits, since 0.7 as a float is below 0.7 as a double. */
  private static Column weight(StructField field) {
    boolean exact = isInteger(field.dataType()) || field.dataType().equals(DataTypes.DoubleType);
    return column(field.name()).cast(exact ? "double" : "string");
  }

  private static List<Result> readAll(
      SparkCluster cluster,
      Dataset<Row> frame,
      Planner planner,
      String name,
      InputOptions options,
      boolean integerIds) {
    return cluster.runOn(
        "read",
        frame.javaRDD(),
        rows ->
            (part, site) -> {
              ChunkWriter writer = new ChunkWriter(site, planner);
              EdgeRows edges = new EdgeRows(partName(name, part), writer, options, integerIds);
              for (Row row = next(rows, name); row != null; row = next(rows, name)) {
                edges.add(row.get(0), row.get(1), row.size() > 2 ? row.get(2) : null);
              }
              return new Result(writer.finish(), edges.finish());
            });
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
