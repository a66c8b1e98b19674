package io.kingpost.output.table;

import io.kingpost.KingpostException;
import io.kingpost.graph.IdList;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Output;
import io.kingpost.parallel.Workers;
import io.kingpost.parquet.Column;
import io.kingpost.parquet.ColumnValues;
import io.kingpost.parquet.ParquetWriter;
import io.kingpost.parquet.TableSchema;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/** The table of {@code --each} as Parquet, written a row group at a time. */
final class ParquetBulk implements BulkTable {
  private static final int PAGE_ROWS = 1 << 12;
  private static final int GROUP_ROWS = 1 << 17;
  private static final int GROUP_TEXT_BYTES = 1 << 22;

  private static final List<Column> COLUMNS =
      List.of(
          new Column("query", Column.Kind.TEXT),
          new Column("status", Column.Kind.TEXT),
          Column.ints("result").optional(),
          Column.ints("k").optional(),
          new Column("vertex", Column.Kind.TEXT).optional(),
          new Column("label", Column.Kind.TEXT).optional());

  /**
   * The rows that are not yet written. The last four columns have values where there is a result.
   */
  private static final class Group {
    final IdList.Builder queries = new IdList.Builder();
    final IdList.Builder statuses = new IdList.Builder();
    final BitSet hasResult = new BitSet();
    final IntArrayList results = new IntArrayList();
    final IntArrayList ks = new IntArrayList();
    final IdList.Builder vertices = new IdList.Builder();
    final IdList.Builder labels = new IdList.Builder();

    boolean isFull() {
      return queries.size() == GROUP_ROWS
          || queries.byteCount() + vertices.byteCount() + labels.byteCount() >= GROUP_TEXT_BYTES;
    }

    List<ColumnValues> columns() {
      return List.of(
          new ColumnValues.Text(queries.build()),
          new ColumnValues.Text(statuses.build()),
          new ColumnValues.Sparse(hasResult, ColumnValues.of(results.elements())),
          new ColumnValues.Sparse(hasResult, ColumnValues.of(ks.elements())),
          new ColumnValues.Sparse(hasResult, new ColumnValues.Text(vertices.build())),
          new ColumnValues.Sparse(hasResult, new ColumnValues.Text(labels.build())));
    }
  }

  private final View view;
  private final Output out;
  private final ParquetWriter writer;
  private Group group = new Group();
  private long rows;
  private IdList query = IdList.of("");
  private IdList status = query;

  ParquetBulk(View view, Output out) throws IOException {
    this.view = view;
    this.out = out;
    TableSchema schema = new TableSchema("searches", PAGE_ROWS, COLUMNS);
    writer = new ParquetWriter(view.labels() == null ? schema.firstColumns(5) : schema, out);
  }

  @Override
  public void startQuery(String query, Status status) {
    this.query = IdList.of(query);
    this.status = IdList.of(status.toString());
  }

  @Override
  public void addStatus() throws IOException {
    endRow();
  }

  @Override
  public void addVertex(int result, int k, int vertex) throws IOException {
    group.hasResult.set(group.queries.size());
    group.results.add(result);
    group.ks.add(k);
    String id = view.snapshot().id(vertex);
    group.vertices.add(IdList.of(id), 0);
    if (view.labels() != null) {
      group.labels.add(IdList.of(view.labelOf(id)), 0);
    }
    endRow();
  }

  private void endRow() throws IOException {
    if (++rows > Integer.MAX_VALUE) {
      throw KingpostException.badInput(
          "The table would pass the limit of 2,147,483,647 rows for a Parquet file. Write CSV, give"
              + " fewer ids, or cut the results down with --ego.");
    }
    group.queries.add(query, 0);
    group.statuses.add(status, 0);
    if (group.isFull()) {
      writeGroup();
    }
  }

  private void writeGroup() throws IOException {
    try (Workers alone = new Workers(1)) {
      writer.append(group.queries.size(), group.columns(), alone);
    }
    group = new Group();
  }

  @Override
  public void finish() throws IOException {
    writeGroup();
    writer.finish("");
    out.flush();
  }
}
