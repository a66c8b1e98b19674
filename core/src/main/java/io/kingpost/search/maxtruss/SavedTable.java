package io.kingpost.search.maxtruss;

import static java.util.Objects.requireNonNull;

import io.kingpost.EdgeVisitor;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.Deadline;
import io.kingpost.parallel.Workers;
import io.kingpost.parquet.ColumnValues;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and writes the table of a saved kmax-truss. */
final class SavedTable {
  /** A row takes 8 bytes while it waits, and more while its list grows and its page is encoded. */
  private static final int BYTES_PER_ROW = 128;

  private static final int MOST_ROWS = 1 << 22;

  private final DataFolder data;
  private final List<DataFile> files = new ArrayList<>();
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();

  private SavedTable(DataFolder data) {
    this.data = data;
  }

  /**
   * Lists a snapshot's saved edges in id order.
   *
   * @param graph numbers the ends. It is the snapshot's own, or one that updates made from it, in
   *     which case an end that has left the graph is -1.
   */
  static void read(IndexReader index, Graph graph, Deadline deadline, EdgeVisitor visitor) {
    Table table = index.savedTruss();
    int k = requireNonNull(index.manifest().maxTruss()).k();
    for (long row = 0; row < table.rows(); ) {
      deadline.check();
      int[] sources = table.span(Tables.MaxTruss.SRC, row).values();
      int[] targets = table.span(Tables.MaxTruss.DST, row).values();
      for (int i = 0; i < sources.length; i++) {
        visitor.visit(graph.fromStored(sources[i]), graph.fromStored(targets[i]), k);
      }
      row += sources.length;
    }
  }

  /** Writes an answer in as many files as the work space calls for, and at least one. */
  static List<DataFile> write(
      KmaxTruss answer, IntUnaryOperator stored, DataFolder data, long workSpace) {
    SavedTable table = new SavedTable(data);
    long rowsPerFile = Math.min(workSpace / BYTES_PER_ROW, MOST_ROWS);
    if (answer.counts.k() > 2) {
      answer.edges.forEach(
          (source, target, trussness) -> {
            if (table.sources.size() == rowsPerFile) {
              table.flush();
            }
            table.sources.add(stored.applyAsInt(source));
            table.targets.add(stored.applyAsInt(target));
          });
    }
    table.flush();
    return table.files;
  }

  /** Returns a manifest with a saved kmax-truss, and with other remarks on how it was made. */
  static Manifest attach(
      Manifest manifest,
      Map<String, @Nullable Object> build,
      Manifest.SavedTruss counts,
      List<DataFile> files) {
    Map<String, List<DataFile>> tables = new LinkedHashMap<>(manifest.tables());
    tables.put(Tables.MaxTruss.SCHEMA.name(), files);
    return new Manifest(
        manifest.snapshot(),
        manifest.uniqueId(),
        manifest.runId(),
        manifest.created(),
        manifest.vertices(),
        manifest.edges(),
        null,
        build,
        tables,
        counts);
  }

  private void flush() {
    List<ColumnValues> columns =
        List.of(ColumnValues.of(sources.elements()), ColumnValues.of(targets.elements()));
    try (Workers one = new Workers(1)) {
      files.add(data.write(Tables.MaxTruss.SCHEMA, files.size(), sources.size(), columns, one));
    }
    sources.clear();
    targets.clear();
  }
}
