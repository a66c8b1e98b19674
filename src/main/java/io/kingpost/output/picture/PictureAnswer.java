package io.kingpost.output.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.Community;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Output;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An answer as an SVG picture, alone or in a page that needs nothing else. */
public final class PictureAnswer extends AnswerWriter {
  private static final int LONGEST_TITLE = 80;

  private final View view;
  private final Output out;
  private final boolean page;
  private final Set<String> query;

  /** The results that may be drawn. Later ones are only counted. */
  private final List<Community> results = new ArrayList<>();

  private long resultCount;
  private int leastK = Integer.MAX_VALUE;
  private int highestK;
  private Sketch sketch = Sketch.EMPTY;

  public PictureAnswer(View view, Output out, boolean page) {
    this.view = view;
    this.out = out;
    this.page = page;
    query = new LinkedHashSet<>(view.query());
  }

  @Override
  public void result(long number, Community result, Map<String, @Nullable Object> fields) {
    resultCount = number;
    leastK = Math.min(leastK, result.k());
    highestK = Math.max(highestK, result.k());
    if (results.size() < Sketch.MAX_VERTICES) {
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
    List<String> caption = new ArrayList<>(List.of(title(status)));
    if (status == Status.OK) {
      caption.add(sizes());
      if (!sketch.whole() || sketch.results() < resultCount) {
        caption.add(cut());
      }
    }
    Drawing drawing = new Drawing(sketch, view, this::isQuery, out);
    if (page) {
      writePage(drawing, caption);
    } else {
      out.text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
      drawing.write(caption, true);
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
    return Drawing.shortened(what + names, LONGEST_TITLE);
  }

  private String sizes() {
    Community largest = results.get(0);
    return "k = "
        + (leastK == highestK ? "" + leastK : leastK + " to " + highestK)
        + (resultCount == 1 ? "; " : "; the largest has ")
        + counts(largest.vertexCount(), largest.edgeCount())
        + ".";
  }

  private String cut() {
    return "Too large to draw whole: cut down to "
        + counts(sketch.vertices().length, sketch.links().size())
        + (sketch.whole()
            ? ""
            : query.isEmpty() ? " around the strongest edges" : " nearest to the query")
        + (sketch.results() < resultCount
            ? ", from the " + sketch.results() + " largest results."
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

  /** The policy lets the page run its own script alone, and fetch nothing. */
  private void writePage(Drawing drawing, List<String> caption) {
    String script = resource("page.js");
    out.text("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    out.text("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';");
    out.text(" style-src 'unsafe-inline'; script-src 'sha256-" + sha256(script) + "'\">\n");
    out.text("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.text("<title>" + Drawing.markup(caption.get(0)) + "</title>\n");
    out.text("<style>\n" + resource("page.css") + "</style>\n</head>\n<body>\n");
    drawing.write(caption, false);
    out.text(resource("controls.html") + "<script>" + script + "</script>\n</body>\n</html>\n");
  }

  private static String resource(String name) {
    try (InputStream in = PictureAnswer.class.getResourceAsStream(name)) {
      // A browser hashes the script after it has turned each CRLF into LF.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String sha256(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }
}
