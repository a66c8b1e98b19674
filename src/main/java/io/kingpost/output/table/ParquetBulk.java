package io.kingpost.output.table;

import static io.kingpost.export.TableColumn.Type.INT;
import static io.kingpost.export.TableColumn.Type.TEXT;
import static io.kingpost.export.TableColumn.optional;
import static io.kingpost.export.TableColumn.required;

import io.kingpost.export.CellWriter;
import io.kingpost.export.ParquetCells;
import io.kingpost.export.TableColumn;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Output;
import java.io.IOException;
import java.util.List;

/** The table of {@code --each} as Parquet. */
final class ParquetBulk implements BulkTable {
  private static final List<TableColumn> COLUMNS =
      List.of(
          required("query", TEXT),
          required("status", TEXT),
          optional("result", INT),
          optional("k", INT),
          optional("vertex", TEXT),
          optional("label", TEXT));

  private final View view;
  private final CellWriter cells;
  private final boolean labelled;
  private String query = "";
  private String status = "";

  ParquetBulk(View view, Output out) throws IOException {
    this.view = view;
    labelled = view.labels() != null;
    List<TableColumn> columns = labelled ? COLUMNS : COLUMNS.subList(0, COLUMNS.size() - 1);
    cells = new ParquetCells("searches", columns, null, out);
  }

  @Override
  public void startQuery(String query, Status status) {
    this.query = query;
    this.status = status.toString();
  }

  @Override
  public void addStatus() {
    cells.text(query).text(status).none().none().none();
    if (labelled) {
      cells.none();
    }
  }

  @Override
  public void addVertex(int result, int k, int vertex) {
    String id = view.snapshot().id(vertex);
    cells.text(query).text(status).number(result).number(k).text(id);
    if (labelled) {
      cells.text(view.labelOf(id));
    }
  }

  @Override
  public void finish() {
    cells.finish();
  }
}
