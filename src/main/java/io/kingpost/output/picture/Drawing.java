package io.kingpost.output.picture;

import io.kingpost.output.View;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Writes a {@link Sketch} as SVG. The script page.js relies on its classes and data attributes. */
final class Drawing {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 760;
  private static final int SIDE = 80;
  private static final int TOP = 110;
  private static final int BOTTOM = 75;
  private static final int TEXT_MARGIN = 24;

  private static final int NAME_SIZE = 13;
  private static final int LONGEST_NAME = 24;
  private static final int NAMES_IN_A_CROWD = 30;
  private static final int CROWD = 80;

  /** Leaves room for a name between two vertices. */
  private static final int NAMED_GAP = 44;

  private static final String INK = "#1f2430";
  private static final String QUERY_FILL = "#e0402f";

  private final Sketch sketch;
  private final View view;
  private final IntPredicate isQuery;
  private final Output out;
  private final Palette palette;
  private final Layout layout;
  private final double radius;
  private final int[] degree;
  private final int[] strongest;

  Drawing(Sketch sketch, View view, IntPredicate isQuery, Output out) {
    this.sketch = sketch;
    this.view = view;
    this.isQuery = isQuery;
    this.out = out;
    int size = sketch.vertices().length;
    palette = new Palette(sketch.links().stream().mapToInt(Sketch.Link::trussness));
    radius = Math.max(3.5, Math.min(8, 50 / Math.sqrt(size)));
    layout =
        Layout.of(
            sketch,
            WIDTH - 2 * SIDE,
            HEIGHT - TOP - BOTTOM,
            size > CROWD ? 3.5 * radius : NAMED_GAP);
    degree = new int[size];
    strongest = new int[size];
    for (Sketch.Link link : sketch.links()) {
      for (int end : new int[] {link.from(), link.to()}) {
        degree[end]++;
        strongest[end] = Math.max(strongest[end], link.trussness());
      }
    }
  }

  /** Returns a user's text as it can stand in SVG and HTML. */
  static String markup(String text) {
    return Escaping.XML.apply(Escaping.TERMINAL.apply(text));
  }

  static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  /** Writes the svg element. The first line of the caption is its title. */
  void write(List<String> caption, boolean standalone) {
    out.text(standalone ? "<svg xmlns=\"http://www.w3.org/2000/svg\"" : "<svg");
    line(" viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" fill=\"%s\">", WIDTH, HEIGHT, INK);
    line("<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n<g id=\"graph\">", WIDTH, HEIGHT);
    writeEdges();
    writeVertices();
    writeNames();
    line("</g>\n<g id=\"caption\">");
    for (int i = 0; i < caption.size(); i++) {
      String font = i == 0 ? "font-size=\"20\" font-weight=\"bold\"" : "font-size=\"14\"";
      line(
          "<text x=\"%d\" y=\"%d\" %s>%s</text>",
          TEXT_MARGIN, 34 + 22 * i, font, markup(caption.get(i)));
    }
    line("</g>");
    if (palette.size() > 0) {
      writeLegend();
    }
    line("</svg>");
  }

  /** The strongest edges come last, and so lie on top. */
  private void writeEdges() {
    double crowding = Math.sqrt(sketch.links().size());
    line(
        "<g id=\"edges\" stroke-width=\"%.2f\" stroke-opacity=\"%.2f\">",
        Math.max(0.6, Math.min(2.4, 22 / crowding)), Math.min(0.9, 16 / crowding));
    List<Sketch.Link> links = new ArrayList<>(sketch.links());
    links.sort(Comparator.comparingInt(Sketch.Link::trussness));
    for (Sketch.Link link : links) {
      out.text("<line x1=\"").number(x(link.from())).text("\" y1=\"").number(y(link.from()));
      out.text("\" x2=\"").number(x(link.to())).text("\" y2=\"").number(y(link.to()));
      out.text("\" stroke=\"").text(palette.colour(palette.shadeOf(link.trussness())));
      out.text("\" data-edge=\"").number(link.from()).ascii(' ').number(link.to()).ascii(' ');
      out.number(link.trussness()).ascii(' ').number(link.result() + 1L).text("\"/>\n");
    }
    line("</g>");
  }

  private void writeVertices() {
    line("<g id=\"vertices\" fill=\"#fff\" stroke=\"%s\" stroke-width=\"1.2\">", INK);
    for (int i = 0; i < degree.length; i++) {
      int vertex = sketch.vertices()[i];
      String id = view.snapshot().id(vertex);
      String label = view.label(vertex);
      StringJoiner details = new StringJoiner("\n").add(markup(label));
      if (!label.equals(id)) {
        details.add("id " + markup(id));
      }
      details.add((isQuery(i) ? "query vertex, " : "") + degree[i] + " edges drawn");
      details.add("highest trussness " + strongest[i]);
      line(
          "<circle class=\"vertex%s cx=\"%d\" cy=\"%d\" r=\"%.1f\"><title>%s</title></circle>",
          isQuery(i) ? " query\" fill=\"" + QUERY_FILL + "\"" : "\"",
          x(i),
          y(i),
          radius(i),
          details);
    }
    line("</g>");
  }

  /**
   * Names the query and the best-connected vertices where there is room; zooming shows the rest.
   */
  private void writeNames() {
    int[] order = IntStream.range(0, degree.length).toArray();
    IntArrays.mergeSort(
        order,
        (a, b) ->
            isQuery(a) == isQuery(b)
                ? degree[b] - degree[a]
                : Boolean.compare(isQuery(b), isQuery(a)));
    line(
        "<g id=\"names\" font-size=\"%d\" text-anchor=\"middle\" stroke=\"#fff\" stroke-width=\"3\""
            + " stroke-linejoin=\"round\" paint-order=\"stroke\" pointer-events=\"none\">",
        NAME_SIZE);
    List<double[]> taken = new ArrayList<>();
    int most = degree.length > CROWD ? NAMES_IN_A_CROWD : CROWD;
    for (int i : order) {
      String name =
          shortened(Escaping.TERMINAL.apply(view.label(sketch.vertices()[i])), LONGEST_NAME);
      double[] box = {x(i), y(i), 0.32 * NAME_SIZE * name.length() + 3};
      boolean shown =
          isQuery(i)
              || (taken.size() < most && taken.stream().noneMatch(other -> overlap(box, other)));
      if (shown) {
        taken.add(box);
      }
      line(
          "<text x=\"%d\" y=\"%d\" dy=\"-%.2fem\" data-vertex=\"%d\"%s%s>%s</text>",
          x(i),
          y(i),
          (radius(i) + 4) / NAME_SIZE,
          i,
          isQuery(i) ? " font-weight=\"bold\"" : "",
          shown ? "" : " display=\"none\"",
          markup(name));
    }
    line("</g>");
  }

  /** Each box is given as the x and y of its centre, and half its width. */
  private static boolean overlap(double[] a, double[] b) {
    return Math.abs(a[0] - b[0]) < a[2] + b[2] && Math.abs(a[1] - b[1]) < NAME_SIZE + 4;
  }

  private void writeLegend() {
    line(
        "<g id=\"legend\" font-size=\"14\" transform=\"translate(%d %d)\">",
        TEXT_MARGIN, HEIGHT - TEXT_MARGIN);
    line("<text>Edge trussness</text>");
    int left = 125;
    for (int shade = 0; shade < palette.size(); shade++) {
      String caption = palette.caption(shade);
      line(
          "<rect x=\"%d\" y=\"-8\" width=\"24\" height=\"6\" fill=\"%s\"/>",
          left, palette.colour(shade));
      line("<text x=\"%d\">%s</text>", left + 30, caption);
      left += 48 + 9 * caption.length();
    }
    if (!view.query().isEmpty()) {
      line(
          "<circle cx=\"%d\" cy=\"-5\" r=\"7\" fill=\"%s\" stroke=\"%s\"/>",
          left + 20, QUERY_FILL, INK);
      line("<text x=\"%d\">Query vertex</text>", left + 34);
    }
    line("</g>");
  }

  private boolean isQuery(int position) {
    return isQuery.test(sketch.vertices()[position]);
  }

  private double radius(int position) {
    return isQuery(position) ? radius + 4 : radius;
  }

  private long x(int position) {
    return Math.round(SIDE + layout.x(position));
  }

  private long y(int position) {
    return Math.round(TOP + layout.y(position));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void line(String format, Object... values) {
    out.text(String.format(Locale.ROOT, format, values)).ascii('\n');
  }
}
