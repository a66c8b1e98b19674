package io.kingpost.cli.search;

import io.kingpost.Snapshot;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.Parsing;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.input.vertices.VertexFiles;
import io.kingpost.output.Answer;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Show;
import io.kingpost.output.View;
import io.kingpost.output.picture.GraphmlAnswer;
import io.kingpost.output.picture.PictureAnswer;
import io.kingpost.output.table.DelimitedAnswer;
import io.kingpost.output.table.JsonAnswer;
import io.kingpost.output.table.TableAnswer;
import io.kingpost.output.text.Output;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * A search. A subclass adds its own options and {@link #search}, and so has every output and a
 * place in {@code batch}. One that takes query vertices extends {@link VertexSearchCommand}.
 */
public abstract class SearchCommand extends Subcommand {
  /**
   * One search to run.
   *
   * @param vertices the query's ids, as the user gave them
   * @param progress takes lines for stderr
   */
  record Request(
      Snapshot snapshot,
      List<String> vertices,
      @Nullable Duration timeout,
      Consumer<String> progress) {}

  @Mixin final IndexOptions index = new IndexOptions();

  @Option(
      names = "--show",
      paramLabel = "WHAT",
      description = "summary (default), vertices, or edges and vertices.")
  Show show = Show.SUMMARY;

  @Option(
      names = "--output",
      paramLabel = "FORMAT",
      description = "table (default), json, tsv, csv, graphml, svg or html.")
  public OutputFormat format = OutputFormat.TABLE;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Parsing.Seconds.class,
      description = "Stops the search after this long, with exit code 5.")
  @Nullable Duration timeout;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Shows names, from a file with an id and a name on each line.")
  private @Nullable String labels;

  @Mixin final ReaderOptions reader = new ReaderOptions();

  /** The newest snapshot in which this command has saved an answer, or 0. */
  public long savedIn;

  /** Refuses options that make no sense together, before the index is opened. */
  public void check() {}

  /** Runs one search. Under {@code --each}, many threads call this at once. */
  abstract Answer<?> search(Request request);

  /** Returns the query's ids. */
  List<String> vertices() {
    return List.of();
  }

  public final View view(Snapshot snapshot) {
    List<String> query = new ArrayList<>(vertices());
    query.replaceAll(String::strip);
    return new View(snapshot, query, show, labels == null ? null : readLabels(labels));
  }

  private Map<String, String> readLabels(String file) {
    Map<String, String> names = new HashMap<>();
    VertexFiles.forEachLabel(file, index.stores(), names::putIfAbsent);
    return names;
  }

  public final void write(Snapshot snapshot, AnswerWriter writer, Consumer<String> progress) {
    writer.write(() -> search(new Request(snapshot, vertices(), timeout, progress)));
  }

  @Override
  public void run(Streams streams) throws IOException {
    check();
    try (Snapshot snapshot = reader.open(index)) {
      write(snapshot, writer(format, view(snapshot), streams.out()), streams::say);
    }
  }

  private static AnswerWriter writer(OutputFormat format, View view, Output out) {
    return switch (format) {
      case TABLE -> new TableAnswer(view, out);
      case JSON -> new JsonAnswer(view, out, Map.of());
      case TSV, CSV -> new DelimitedAnswer(view, out, format);
      case GRAPHML -> new GraphmlAnswer(view, out);
      case SVG, HTML -> new PictureAnswer(view, out, format == OutputFormat.HTML);
    };
  }
}
