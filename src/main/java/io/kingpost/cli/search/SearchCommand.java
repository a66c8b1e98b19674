package io.kingpost.cli.search;

import io.kingpost.Snapshot;
import io.kingpost.cli.common.Failures;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.Parsing;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.index.read.UnknownVertices;
import io.kingpost.input.vertices.VertexFiles;
import io.kingpost.output.Answer;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Show;
import io.kingpost.output.View;
import io.kingpost.output.picture.GraphmlAnswer;
import io.kingpost.output.table.DelimitedAnswer;
import io.kingpost.output.table.JsonAnswer;
import io.kingpost.output.table.TableAnswer;
import io.kingpost.output.text.Output;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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

  @Mixin private final PictureOptions pictures = new PictureOptions();
  @Mixin final ColumnOptions reported = new ColumnOptions();
  @Mixin final ReaderOptions reader = new ReaderOptions();

  /** The newest snapshot in which this command has saved an answer, or 0. */
  public long savedIn;

  /** Refuses options that make no sense together, before the index is opened. */
  public final void check() {
    checkOptions();
    pictures.check(format);
    reported.check(format, show, addedColumns());
  }

  /** Checks a subclass's own options. */
  abstract void checkOptions();

  /** Runs one search. Under {@code --each}, many threads call this at once. */
  abstract Answer<?> search(Request request);

  /** Returns the query's ids. */
  List<String> vertices() {
    return List.of();
  }

  /** Returns the columns that only this search has. */
  List<String> addedColumns() {
    return List.of();
  }

  /** Returns whether the results come from the tree, with every parent before its children. */
  boolean formsTree() {
    return false;
  }

  /** Reads the files that options name, and warns of what is odd in them. No request gets here. */
  View prepare(Snapshot snapshot, Streams streams) {
    if (reported.hidesMeasures(format)) {
      streams.say(
          "--measures shows in tsv and csv only with --columns, as in k,diameter,clustering.");
    }
    return view(
        snapshot, labels == null ? null : readLabels(labels, index, snapshot, streams::say));
  }

  /** Returns how to show this search's answer, given display names by id or null. */
  public final View view(Snapshot snapshot, @Nullable Map<String, String> names) {
    List<String> query = new ArrayList<>(vertices());
    query.replaceAll(id -> snapshot.normalize(snapshot.contains(id) ? id : id.strip()));
    return new View(snapshot, query, show, names);
  }

  /** Reads a file of labels, and warns if it names no vertex of a snapshot. */
  public static Map<String, String> readLabels(
      String file, IndexOptions index, Snapshot snapshot, Consumer<String> warnings) {
    Map<String, String> names = new LinkedHashMap<>();
    VertexFiles.forEachLabel(
        file, index.stores(), (id, name) -> names.putIfAbsent(snapshot.normalize(id), name));
    if (!names.isEmpty() && names.keySet().stream().noneMatch(snapshot::contains)) {
      warnings.accept(
          "--labels "
              + file
              + " matches no vertex: its first id is '"
              + names.keySet().iterator().next()
              + "'. Put the ids in the first column, or name that column id.");
    }
    return names;
  }

  /** Fails if a query vertex is unknown. Unlike the library, this can suggest by the labels too. */
  static void checkVertices(View view) {
    Snapshot snapshot = view.snapshot();
    List<String> unknown = new ArrayList<>(view.query());
    unknown.removeIf(snapshot::contains);
    if (!unknown.isEmpty()) {
      Map<String, String> names = view.labels() == null ? Map.of() : view.labels();
      throw UnknownVertices.failure(unknown, snapshot.vertexCount(), snapshot::id, names);
    }
  }

  /** Runs the search and writes its answer. */
  public final void write(View view, AnswerWriter writer, Consumer<String> progress) {
    if (view.labels() != null) {
      checkVertices(view);
    }
    Snapshot snapshot = view.snapshot();
    writer.write(
        () -> {
          Answer<?> answer = search(new Request(snapshot, vertices(), timeout, progress));
          return reported.measures && !reported.hidesMeasures(format)
              ? answer.withResultFields(result -> ColumnOptions.fieldsOf(snapshot.measures(result)))
              : answer;
        },
        Failures::message);
  }

  @Override
  public void run(Streams streams) throws IOException {
    check();
    try (Snapshot snapshot = reader.open(index)) {
      View view = prepare(snapshot, streams);
      write(view, writer(view, streams.out()), streams::say);
    }
  }

  /** Returns the writer of the format that {@code --output} names. */
  public final AnswerWriter writer(View view, Output out) {
    return switch (format) {
      case TABLE -> new TableAnswer(view, out, formsTree());
      case JSON -> new JsonAnswer(view, out, Map.of());
      case TSV, CSV -> new DelimitedAnswer(view, out, format, reported.columns);
      case GRAPHML -> new GraphmlAnswer(view, out);
      case SVG, HTML -> pictures.writer(view, out, format, index.stores());
    };
  }
}
