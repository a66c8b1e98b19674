package io.kingpost.cli.search;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.cli.common.OutFile;
import io.kingpost.cli.common.Streams;
import io.kingpost.index.IndexReader;
import io.kingpost.input.vertices.VertexFiles;
import io.kingpost.output.Answer;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Show;
import io.kingpost.output.View;
import io.kingpost.output.table.BulkTable;
import io.kingpost.output.table.Summary;
import io.kingpost.output.text.Output;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A search around query vertices, which {@code --each} repeats for every id of a file. */
abstract class VertexSearchCommand extends SearchCommand {
  private static final int MOST_THREADS = 1024;

  @Option(
      names = {"-v", "--vertex"},
      paramLabel = "ID",
      description = "A vertex that each result must hold. Repeatable.")
  private List<String> vertices = new ArrayList<>();

  @Option(
      names = "--each",
      paramLabel = "FILE",
      description = "Runs one search for each id in FILE, together with any -v.")
  private @Nullable String each;

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "The table that --each writes: Parquet, unless it ends in .csv or .tsv.")
  private @Nullable String out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many of those searches run at once. Default: one for each core.")
  private @Nullable Integer threads;

  @Override
  final List<String> vertices() {
    return vertices;
  }

  @Override
  public final void run(Streams streams) throws IOException {
    if (each != null && out != null) {
      runEach(each, out, streams);
    } else if (each != null || out != null) {
      throw KingpostException.badInput(
          "--each and --out go together. Give both, or redirect one search's output with '>'.");
    } else {
      super.run(streams);
    }
  }

  private void runEach(String ids, String path, Streams streams) throws IOException {
    int count = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    checkEach(count, ids, path);
    check();
    Stores stores = index.stores();
    // The cache, each search and the waiting rows get one share each. A snapshot is given two.
    long share =
        Math.max(
            reader.memory() / (count + 2), Math.min(reader.memory(), IndexReader.MIN_MEMORY) / 2);
    try (Snapshot snapshot = reader.open(index, 2 * share);
        OutFile file = new OutFile(path, stores)) {
      View view = prepare(snapshot, streams);
      checkVertices(view);
      BulkTable table = BulkTable.of(formatOf(path), view, new Output(file.stream()));
      try (BulkSearch bulk =
          new BulkSearch(snapshot, id -> searchWith(id, snapshot), table, count, share, streams)) {
        VertexFiles.forEachId(ids, stores, bulk::add);
        Map<String, Object> counts = bulk.finish();
        file.keep();
        Summary.write(counts, format, streams.out());
      }
    }
  }

  private void checkEach(int count, String ids, String path) {
    if (count < 1 || count > MOST_THREADS) {
      throw KingpostException.badInput(
          "--threads must be from 1 to " + MOST_THREADS + ", not " + count + ".");
    } else if (format.needsSearch() || show == Show.EDGES) {
      throw KingpostException.badInput(
          "--each writes a table of vertices. For edges or a picture, run one search with -v.");
    } else if (reported.measures || !reported.columns.isEmpty()) {
      throw KingpostException.badInput(
          "--each writes fixed columns, so it does not go with --measures or --columns.");
    } else if (Stores.absolute(ids).equals(Stores.absolute(path))) {
      throw KingpostException.badInput("--out would overwrite the file of --each. Name another.");
    }
  }

  private Answer<?> searchWith(String id, Snapshot snapshot) {
    List<String> query = new ArrayList<>(vertices);
    query.add(id);
    return search(new Request(snapshot, query, timeout, progress -> {}));
  }

  /** Returns null for Parquet. Where the name does not tell, {@code --output} may. */
  private @Nullable OutputFormat formatOf(String path) {
    String name = path.toLowerCase(Locale.ROOT);
    if (name.endsWith(".csv") || name.endsWith(".tsv")) {
      return name.endsWith(".csv") ? OutputFormat.CSV : OutputFormat.TSV;
    }
    boolean text = format == OutputFormat.CSV || format == OutputFormat.TSV;
    return text && !name.endsWith(".parquet") ? format : null;
  }
}
