package io.kingpost.output.table;

import io.kingpost.output.OutputFormat;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Output;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The table that {@code --each} writes: a row for each vertex of each result of each query, and one
 * row with only a status for a query without results. For one thread.
 */
public interface BulkTable {
  /** Starts a table on a stream: Parquet given no format, else CSV or TSV. */
  static BulkTable of(@Nullable OutputFormat format, View view, Output out) throws IOException {
    return format == null ? new ParquetBulk(view, out) : new DelimitedBulk(view, out, format);
  }

  /** Sets the query and status of the rows that follow. */
  void startQuery(String query, Status status);

  /** Adds a row that has no result. */
  void addStatus() throws IOException;

  /** Adds a vertex of a result. Results are numbered from 1 for each query. */
  void addVertex(int result, int k, int vertex) throws IOException;

  /** Writes what remains. */
  void finish() throws IOException;
}
