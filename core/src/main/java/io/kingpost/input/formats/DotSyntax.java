package io.kingpost.input.formats;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.Limits;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jspecify.annotations.Nullable;

/**
 * Graphviz's DOT, through JGraphT's parser. That holds the whole file, and gives no line numbers
 * for the edges.
 *
 * @param weightKey the attribute that is an edge's weight, if one is asked for
 */
public record DotSyntax(@Nullable String weightKey) implements GraphSyntax {
  private static final Pattern COMMENT =
      Pattern.compile("(?s)/\\*.*?\\*/|//[^\n]*+|(?<![^\n])#[^\n]*+");
  private static final Pattern START =
      Pattern.compile(
          "(?i)\\s*+(strict\\s++)?(di)?graph(\\s++[^\\s{\"]++|\\s*+\"[^\"]*+\")?\\s*+\\{(?!'|\\}\\s*+\\S)");

  /** A brace, or a string or comment that may hide one. */
  private static final Pattern TOKEN =
      Pattern.compile("[{}]|\"(?:[^\"\\\\]++|\\\\(?s:.))*+\"|" + COMMENT.pattern());

  /** Returns whether a file begins as DOT does, or is named so. */
  public static boolean recognises(Head head) {
    String start = head.asLatin1().substring(0, Math.min(head.asLatin1().length(), 1 << 13));
    return head.isNamed(".dot", ".gv")
        || (start.indexOf('{') >= 0
            && START.matcher(COMMENT.matcher(start).replaceAll(" ")).lookingAt());
  }

  @Override
  public String description() {
    return "DOT";
  }

  @Override
  public void scan(InputFile file, Stores stores, Listener listener) throws IOException {
    StringWriter text = new StringWriter();
    try (Reader in = file.reader(stores)) {
      if (IOUtils.copyLarge(in, text, 0, Limits.DOT_CHARS + 1L) > Limits.DOT_CHARS) {
        throw new FormatException(
            "it is larger than the limit of 16 MiB for DOT. Export it as CSV.");
      }
    }
    checkBraces(text.toString());
    Parse parse = new Parse(text.toString(), weightKey);
    for (Map.Entry<String, @Nullable String> vertex : parse.labels.entrySet()) {
      listener.vertex(vertex.getKey(), vertex.getValue(), 0);
    }
    for (Edge edge : parse.edges) {
      listener.edge(edge.source(), edge.target(), edge.weight(), 0);
    }
  }

  /** The parser has no limit of nesting, and would stop silently after the first graph. */
  private static void checkBraces(String text) throws FormatException {
    int depth = 0;
    boolean closed = false;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      char first = text.charAt(token.start());
      depth += first == '{' ? 1 : first == '}' ? -1 : 0;
      if (depth > Limits.NESTING) {
        throw Limits.tooDeep(0);
      } else if (closed && (first == '{' || first == '}')) {
        throw new FormatException("more follows its first graph. Save each in a file of its own.");
      }
      closed |= first == '}' && depth == 0;
    }
  }

  private record Edge(String source, String target, @Nullable String weight) {}

  /** A class of its own, so that recognising a format does not load the library. */
  private static final class Parse {
    final Map<String, @Nullable String> labels = new LinkedHashMap<>();
    final List<Edge> edges = new ArrayList<>();

    Parse(String text, @Nullable String weightKey) throws FormatException {
      DOTEventDrivenImporter importer = new DOTEventDrivenImporter();
      importer.addVertexConsumer(vertex -> labels.putIfAbsent(vertex, null));
      importer.addVertexAttributeConsumer(
          (key, value) -> {
            // "\N" stands for the node's own name.
            if (key.getSecond().equals("label") && !value.getValue().matches("\\\\?N")) {
              labels.put(key.getFirst(), value.getValue());
            }
          });
      importer.addEdgeConsumer(
          ends ->
              edges.add(
                  new Edge(
                      ends.getFirst(),
                      ends.getSecond(),
                      "weight".equalsIgnoreCase(weightKey) ? "1" : null)));
      importer.addEdgeAttributeConsumer(
          (key, value) -> {
            if (key.getSecond().equalsIgnoreCase(weightKey)) {
              edges.set(
                  edges.size() - 1,
                  new Edge(
                      key.getFirst().getFirst(), key.getFirst().getSecond(), value.getValue()));
            }
          });
      try {
        importer.importInput(new StringReader(text));
      } catch (RuntimeException | StackOverflowError e) {
        throw new FormatException(
            "it is not DOT that can be read: "
                + Excerpt.printable(String.valueOf(e.getMessage()), 200)
                + ". Put unusual names in quotes, or give --format.");
      }
    }
  }
}
