package io.kingpost.cli.export;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.OutFile;
import io.kingpost.export.CellWriter;
import io.kingpost.export.ParquetCells;
import io.kingpost.export.TableColumn;
import io.kingpost.index.read.Graph;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.text.Output;
import io.kingpost.store.Stores;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A file that takes one table, in the format that its name says, and appears only when whole. */
final class TableFile implements Closeable {
  private static final Pattern PACKED_TEXT = Pattern.compile(".*\\.[ct]sv\\.(gz|bz2|xz|zst|zip)");

  private final String name;
  private final OutFile file;

  /** Opens a draft, so that a place that cannot be written is refused before any work. */
  TableFile(String location, Stores stores, String flag) {
    name = location.toLowerCase(Locale.ROOT);
    if (PACKED_TEXT.matcher(name).matches()) {
      throw KingpostException.badInput(
          location
              + " names compressed text. End it in .csv or .tsv, or in .parquet, which is compressed.");
    }
    file = new OutFile(location, stores, flag);
  }

  /**
   * Writes the draft, and returns the number of rows.
   *
   * @param graph gives the ids of vertices
   */
  long write(String table, List<TableColumn> columns, Graph graph, Consumer<CellWriter> rows)
      throws IOException {
    Output out = new Output(file.stream());
    OutputFormat text = name.endsWith(".csv") ? OutputFormat.CSV : OutputFormat.TSV;
    CellWriter cells =
        name.endsWith(".csv") || name.endsWith(".tsv")
            ? new DelimitedCells(columns, graph, text, out)
            : new ParquetCells(table, columns, graph, out);
    rows.accept(cells);
    return cells.finish();
  }

  /** Puts the draft in the file's place. */
  void keep() throws IOException {
    file.keep();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
