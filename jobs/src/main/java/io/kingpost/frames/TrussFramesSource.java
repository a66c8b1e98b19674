package io.kingpost.frames;

import io.kingpost.export.CellWriter;
import io.kingpost.export.CommunitiesAtK;
import io.kingpost.export.Export;
import io.kingpost.export.ExportTable;
import io.kingpost.export.TableColumn;
import io.kingpost.index.IndexReader;
import io.kingpost.index.SnapshotAddress;
import io.kingpost.index.format.Manifest;
import io.kingpost.store.Stores;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Reads a snapshot's tables as DataFrames. Each task opens the snapshot and exports a range of it,
 * so the rows are those of {@code kingpost export}, overlays included. Vertices are numbers here,
 * since a join finds their ids with less memory than a look-up in every task.
 */
final class TrussFramesSource {
  private static final long EDGES_PER_TASK = 1 << 22;

  /** Prepares, once for each task, to write any of a table's groups of rows. */
  private interface Groups extends Serializable {
    ObjIntConsumer<CellWriter> of(IndexReader index);
  }

  private final SparkSession session;
  private final String path;
  private final Stores stores;
  private final Manifest manifest;

  TrussFramesSource(SparkSession session, String path, Manifest manifest) {
    this.session = session;
    this.path = path;
    stores = Sessions.stores(session);
    this.manifest = manifest;
  }

  /** Returns a table of {@link Export}. Given no k, that of communities has every distinct one. */
  Dataset<Row> table(ExportTable table, @Nullable Integer k) {
    if (k != null) {
      CommunitiesAtK.checkK(k);
    }
    return frame(
        table.columns(),
        Export.groups(table, manifest),
        // Core numbers depend on the whole graph, so one task finds them all.
        table == ExportTable.VERTICES ? 1 : tasks(),
        index -> {
          Export export =
              new Export(index, table, k == null ? OptionalInt.empty() : OptionalInt.of(k));
          return (out, group) -> export.write(group, group + 1, out);
        });
  }

  /** Returns each {@code vertex} with its {@code id}. */
  Dataset<Row> ids() {
    return frame(
        List.of(
            TableColumn.required("vertex", TableColumn.Type.VERTEX),
            TableColumn.required("id", TableColumn.Type.TEXT)),
        manifest.vertices(),
        tasks(),
        index -> (out, vertex) -> out.vertex(vertex).text(index.graph().id(vertex)));
  }

  private int tasks() {
    return (int) (manifest.edges() / EDGES_PER_TASK + 1);
  }

  private Dataset<Row> frame(List<TableColumn> columns, int count, int tasks, Groups groups) {
    SnapshotAddress address = new SnapshotAddress(path, stores, manifest.snapshot(), 0);
    int width = columns.size();
    boolean[] narrow = new boolean[width];
    StructType schema = new StructType();
    for (int i = 0; i < width; i++) {
      TableColumn column = columns.get(i);
      narrow[i] = column.type() == TableColumn.Type.INT;
      schema = schema.add(column.name(), sparkType(column.type()), column.nullable());
    }
    JavaRDD<Row> rows =
        JavaSparkContext.fromSparkContext(session.sparkContext())
            .parallelize(IntStream.range(0, tasks).boxed().toList(), tasks)
            .flatMap(
                task ->
                    new Rows(
                        groups.of(open(address, tasks)),
                        narrow,
                        (int) ((long) count * task / tasks),
                        (int) (count * (task + 1L) / tasks)));
    return session.createDataFrame(rows, schema);
  }

  /** Opens the snapshot until the task ends, with its share of the executor's heap. */
  private static IndexReader open(SnapshotAddress at, int tasks) {
    int cores = Runtime.getRuntime().availableProcessors();
    int slots = Math.min(tasks, SparkEnv.get().conf().getInt("spark.executor.cores", cores));
    long memory = IndexReader.defaultMemory() / slots;
    IndexReader index = new SnapshotAddress(at.index(), at.stores(), at.snapshot(), memory).open();
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> index.close());
    return index;
  }

  private static DataType sparkType(TableColumn.Type type) {
    return switch (type) {
      case INT, VERTEX -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case DOUBLE -> DataTypes.DoubleType;
      case TEXT -> DataTypes.StringType;
    };
  }

  /** Hands out the rows of a range of groups, and holds one group at a time. */
  private static final class Rows implements Iterator<Row>, CellWriter {
    private final ObjIntConsumer<CellWriter> groups;
    private final boolean[] narrow;
    private final int end;
    private final ArrayDeque<Row> ready = new ArrayDeque<>();
    private final List<@Nullable Object> cells = new ArrayList<>();
    private int next;
    private long written;

    Rows(ObjIntConsumer<CellWriter> groups, boolean[] narrow, int first, int end) {
      this.groups = groups;
      this.narrow = narrow;
      this.next = first;
      this.end = end;
    }

    @Override
    public boolean hasNext() {
      while (ready.isEmpty() && next < end) {
        groups.accept(this, next++);
      }
      return !ready.isEmpty();
    }

    @Override
    public Row next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return ready.remove();
    }

    @Override
    public CellWriter number(long value) {
      return narrow[cells.size()] ? add((int) value) : add(value);
    }

    @Override
    public CellWriter real(double value) {
      return add(value);
    }

    @Override
    public CellWriter text(String value) {
      return add(value);
    }

    @Override
    public CellWriter vertex(int vertex) {
      return add(vertex);
    }

    @Override
    public CellWriter none() {
      return add(null);
    }

    private CellWriter add(@Nullable Object cell) {
      cells.add(cell);
      if (cells.size() == narrow.length) {
        ready.add(RowFactory.create(cells.toArray()));
        cells.clear();
        written++;
      }
      return this;
    }

    @Override
    public long finish() {
      return written;
    }
  }
}
