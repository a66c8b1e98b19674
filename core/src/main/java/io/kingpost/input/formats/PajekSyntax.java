package io.kingpost.input.formats;

import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.table.Dialect;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Pajek's networks: *Vertices, and then any of *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix.
 * The partitions and vectors of a project file are passed over.
 */
public record PajekSyntax(boolean weighs) implements GraphSyntax {
  public static boolean recognises(Head head) throws IOException {
    // Pajek passes over any text before the first section.
    return head.firstLines(20, "%#/").stream()
        .anyMatch(line -> line.matches("(?i)\\*\\s*+vertices(\\s++\\d++){1,2}(\\s.*)?"));
  }

  public static PajekSyntax of(InputOptions options) throws FormatException {
    return new PajekSyntax(options.weighs(true));
  }

  @Override
  public String description() {
    return "Pajek";
  }

  @Override
  public void scan(InputFile file, Stores stores, Listener listener) throws IOException {
    try (InputStream in = file.open(stores, 0)) {
      new Scan(new Lines(in, 0, Long.MAX_VALUE), listener, weighs).run();
    }
  }

  private enum Section {
    NONE,
    VERTICES,
    PAIRS,
    LISTS,
    MATRIX,
    OTHER
  }

  private static final class Scan {
    private static final Pattern VERTEX =
        Pattern.compile("\\s*+\\d++\\s*+(?:\"(.*?)\"(?=\\s|$)|([^\"\\s]\\S*+)|$)", Pattern.DOTALL);

    private final Lines lines;
    private final Listener listener;
    private final boolean weighs;
    private final Fields fields = Dialect.WORDS.fields();
    private Section section = Section.NONE;
    private long vertices = -1;
    private long listed;

    /** In a network of two modes, how many vertices the first has; else 0. */
    private long firstMode;

    private long cell;

    Scan(Lines lines, Listener listener, boolean weighs) {
      this.lines = lines;
      this.listener = listener;
      this.weighs = weighs;
    }

    void run() throws IOException {
      while (lines.nextBut("%#/")) {
        fields.split(
            lines, section == Section.LISTS || section == Section.MATRIX ? Integer.MAX_VALUE : 4);
        if (lines.firstByte() == '*') {
          beginSection(List.of(line().replaceFirst("\\*", "").strip().split("[\\s:]+", -1)));
          continue;
        }
        switch (section) {
          case VERTICES -> vertex();
          case PAIRS -> pair();
          case LISTS -> list();
          case MATRIX -> matrixRow();
          case NONE, OTHER -> {}
        }
      }
      endSection();
    }

    private String line() {
      return Encoding.decodeLeniently(lines.bytes, lines.from, lines.to);
    }

    private void beginSection(List<String> words) throws FormatException {
      Section next =
          switch (words.get(0).toLowerCase(Locale.ROOT)) {
            case "network" -> vertices < 0 ? Section.NONE : declare(words);
            // A partition or a vector has a line *Vertices of its own.
            case "vertices" -> section == Section.OTHER ? Section.OTHER : declare(words);
            case "edges", "arcs" -> Section.PAIRS;
            case "edgeslist", "arcslist" -> Section.LISTS;
            case "matrix" -> Section.MATRIX;
            case "partition", "vector", "permutation", "cluster", "hierarchy" -> Section.OTHER;
            case "description", "date", "author", "creator", "title", "source", "comment", "note" ->
                section;
            default -> {
              // Before the vertices no line can hold edges, so it is a note.
              if (vertices >= 0) {
                throw new FormatException(
                    lines.number,
                    "the Pajek section "
                        + lines.excerpt()
                        + " is not read. Save the network with *Edges or *Arcs.");
              }
              yield section;
            }
          };
      if (next != section || words.get(0).equalsIgnoreCase("matrix")) {
        endSection();
        cell = 0;
      }
      section = next;
      if (vertices < 0 && section != Section.NONE && section != Section.OTHER) {
        throw new FormatException(
            lines.number, "expected *Vertices and their number first. Add that line.");
      }
    }

    private Section declare(List<String> words) throws FormatException {
      if (vertices >= 0) {
        throw new FormatException(
            lines.number, "a second network begins. Save each in a file of its own.");
      }
      vertices = number(words, 1);
      firstMode = Math.max(number(words, 2), 0);
      return Section.VERTICES;
    }

    private static long number(List<String> words, int index) {
      return index < words.size() && words.get(index).matches("\\d{1,9}")
          ? Long.parseLong(words.get(index))
          : -1;
    }

    private void endSection() throws FormatException {
      if (section == Section.VERTICES && listed > 0 && listed < vertices) {
        // Any vertex that is not listed has no label. None has the number 0.
        listener.vertex("*", null, lines.number);
      } else if (section == Section.MATRIX && cell != matrixRows() * matrixColumns()) {
        listener.bad(
            lines.number,
            "the matrix ends with " + cell + " values and not " + matrixRows() * matrixColumns());
      }
    }

    private void vertex() throws FormatException {
      Matcher vertex = VERTEX.matcher(line());
      long number = fields.natural(0);
      if (!vertex.lookingAt() || !isVertex(number)) {
        listener.bad(
            lines.number,
            "expected a vertex number from 1 to "
                + vertices
                + " and its label in "
                + lines.excerpt());
        return;
      }
      String label = vertex.group(1) != null ? vertex.group(1) : vertex.group(2);
      listener.vertex(
          Long.toString(number), label == null ? null : Entities.decode(label), lines.number);
      listed++;
    }

    private void pair() throws FormatException {
      // In a network of several relations, a line may begin as "2:" does.
      int first = fields.bytes[fields.to[0] - 1] == ':' ? 1 : 0;
      boolean weighted = weighs && !Double.isNaN(fields.decimal(first + 2));
      edge(
          fields.natural(first),
          fields.natural(first + 1),
          weighted ? fields.text(first + 2) : "1");
    }

    private void list() throws FormatException {
      for (int i = 1; i < fields.count; i++) {
        fields.from[i] += fields.bytes[fields.from[i]] == '-' ? 1 : 0;
        edge(fields.natural(0), fields.natural(i), "1");
      }
    }

    private void matrixRow() throws FormatException {
      long columns = Math.max(matrixColumns(), 1);
      for (int i = 0; i < fields.count; i++, cell++) {
        double value = fields.decimal(i);
        if (Double.isNaN(value)) {
          listener.bad(lines.number, "expected the numbers of a matrix in " + lines.excerpt());
        } else if (value != 0) {
          edge(cell / columns + 1, firstMode + cell % columns + 1, fields.text(i));
        }
      }
    }

    private long matrixRows() {
      return firstMode > 0 ? firstMode : vertices;
    }

    private long matrixColumns() {
      return vertices - firstMode;
    }

    private void edge(long source, long target, String weight) throws FormatException {
      if (isVertex(source) && isVertex(target)) {
        listener.edge(Long.toString(source), Long.toString(target), weight, lines.number);
      } else {
        listener.bad(
            lines.number,
            "expected vertex numbers from 1 to " + vertices + " in " + lines.excerpt());
      }
    }

    private boolean isVertex(long number) {
      return number >= 1 && number <= vertices;
    }
  }
}
