package io.kingpost.output.picture;

import io.kingpost.Community;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.JsonValues;
import io.kingpost.output.text.Output;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An answer as a picture: an SVG file, a page that needs nothing else, or the explorer's JSON. */
public final class PictureAnswer extends AnswerWriter {
  private static final int LONGEST_TITLE = 80;

  private final View view;
  private final Output out;
  private final OutputFormat format;
  private final Attributes attributes;
  private final String colouring;
  private final Set<String> query;

  /** The results that may be drawn, and one more. Later ones are only counted. */
  private final List<Community> results = new ArrayList<>();

  private long resultCount;
  private int leastK = Integer.MAX_VALUE;
  private int highestK;
  private Sketch sketch = Sketch.EMPTY;

  /**
   * Starts a picture.
   *
   * @param format SVG, HTML or JSON
   * @param colouring a value of {@code --color-by}, or null to colour by community
   */
  public PictureAnswer(
      View view,
      Output out,
      OutputFormat format,
      Attributes attributes,
      @Nullable String colouring) {
    this.view = view;
    this.out = out;
    this.format = format;
    this.attributes = attributes;
    this.colouring = colouring == null ? Colouring.COMMUNITY : colouring;
    attributes.checkColouring(this.colouring);
    query = new LinkedHashSet<>(view.query());
  }

  @Override
  public void result(long number, Community result, Map<String, @Nullable Object> fields) {
    resultCount = number;
    leastK = Math.min(leastK, result.k());
    highestK = Math.max(highestK, result.k());
    if (results.size() <= Sketch.MAX_RESULTS) {
      results.add(result);
    }
  }

  @Override
  public void afterResults() {
    sketch = Sketch.of(results, this::isQuery);
  }

  private boolean isQuery(int vertex) {
    return !query.isEmpty() && query.contains(view.snapshot().id(vertex));
  }

  @Override
  public void end(Status status, Map<String, @Nullable Object> fields) {
    List<String> notes = new ArrayList<>();
    boolean cut = status == Status.OK && (!sketch.whole() || sketch.results() < resultCount);
    if (status == Status.OK) {
      notes.add(sizes());
    } else if (fields.get("reason") instanceof String reason) {
      notes.add(Escaping.TERMINAL.apply(reason));
    }
    if (cut) {
      notes.add(cut());
    }
    if (!sketch.joined()) {
      notes.add("The paths between the query vertices are too long to draw.");
    }
    Scene scene = new Scene(sketch, results, view, this::isQuery, attributes);
    if (format == OutputFormat.SVG) {
      new Drawing(scene, scene.colouring(colouring), out).write(title(status), notes);
      return;
    }
    Map<String, @Nullable Object> json = SceneJson.of(scene);
    json.putAll(Map.of("title", title(status), "notes", notes, "cut", cut, "colouring", colouring));
    json.putAll(Map.of("status", status.toString(), "snapshot", view.snapshot().number()));
    json.put("leastK", resultCount == 0 ? 0 : leastK);
    if (format == OutputFormat.JSON) {
      JsonValues.write(out, json).ascii('\n');
    } else {
      PageFiles.writeStandalone(title(status), json, out);
    }
  }

  private String title(Status status) {
    if (status == Status.TIMEOUT) {
      return "The time limit ran out";
    }
    StringJoiner names = new StringJoiner(", ", " around ", "").setEmptyValue("");
    query.forEach(id -> names.add(view.labelOf(id)));
    String what =
        resultCount == 0
            ? "No community"
            : resultCount == 1 ? "A community" : grouped(resultCount) + " communities";
    return Svg.shortened(Escaping.TERMINAL.apply(what + names), LONGEST_TITLE);
  }

  private String sizes() {
    Community first = results.get(0);
    return "k = "
        + (leastK == highestK ? "" + leastK : leastK + " to " + highestK)
        + (resultCount == 1 ? "; " : "; the first has ")
        + counts(first.vertexCount(), first.edgeCount())
        + ".";
  }

  private String cut() {
    return "Too large to draw whole: cut down to "
        + counts(sketch.vertices().length, sketch.links().size())
        + (sketch.whole()
            ? ""
            : query.isEmpty() ? " around the strongest edges" : " nearest to the query")
        + (sketch.results() < resultCount
            ? ", from the first " + sketch.results() + " results."
            : ".");
  }

  private static String counts(long vertices, long edges) {
    return grouped(vertices)
        + " vertices and "
        + grouped(edges)
        + (edges == 1 ? " edge" : " edges");
  }

  private static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
