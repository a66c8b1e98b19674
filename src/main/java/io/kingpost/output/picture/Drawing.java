package io.kingpost.output.picture;

import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a {@link Scene} as an SVG file. */
final class Drawing {
  private static final int SIDE = 80;
  private static final int TOP = 150;
  private static final int BOTTOM = 60;
  private static final int LEGEND_WIDTH = 250;
  private static final int LONGEST_NAME = 24;

  /** A rectangle that a dot, a number or a name takes up, given by its centre. */
  private record Box(double x, double y, double width, double height) {
    boolean overlaps(Box other) {
      return 2 * Math.abs(x - other.x) < width + other.width
          && 2 * Math.abs(y - other.y) < height + other.height;
    }
  }

  private final Scene scene;
  private final Layout layout;
  private final Colouring colouring;
  private final Svg svg;
  private final List<Box> taken = new ArrayList<>();

  Drawing(Scene scene, Colouring colouring, Output out) {
    this.scene = scene;
    this.colouring = colouring;
    layout = scene.layout;
    svg = new Svg(out);
  }

  void write(String title, List<String> notes) {
    SvgLegend legend = new SvgLegend(scene, colouring, svg);
    int width = Layout.WIDTH + 2 * SIDE + LEGEND_WIDTH;
    int height = TOP + Math.max(Layout.HEIGHT + BOTTOM, legend.height());
    svg.line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    svg.line(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" font-family=\"sans-serif\""
            + " font-size=\"14\" fill=\"%s\">",
        width, height, Svg.INK);
    svg.line("<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>", width, height);
    svg.line(
        "<text x=\"24\" y=\"36\" font-size=\"20\" font-weight=\"bold\">%s</text>",
        Svg.markup(title));
    for (int i = 0; i < notes.size(); i++) {
      svg.line("<text x=\"24\" y=\"%d\">%s</text>", 60 + 20 * i, Svg.markup(notes.get(i)));
    }
    if (!scene.dots.isEmpty()) {
      svg.line("<g transform=\"translate(%d %d)\">", SIDE, TOP);
      writeOutlines();
      writeEdges();
      writeVertices();
      writeNumbers();
      writeNames();
      svg.line(
          "</g>\n<g id=\"legend\" transform=\"translate(%d %d)\">", width - LEGEND_WIDTH, TOP - 20);
      legend.write();
      svg.line("</g>");
    }
    svg.line("</svg>");
  }

  private String colourOf(Scene.Group group) {
    return colouring.name().equals(Colouring.COMMUNITY) ? group.colour() : Colouring.GREY;
  }

  /** A thick, round stroke gives each hull its margin. */
  private void writeOutlines() {
    svg.line("<g stroke-linejoin=\"round\" stroke-width=\"%.1f\">", 2 * scene.radius + 22);
    for (Scene.Group group : scene.groups) {
      if (group.outline().anchor() < 0) {
        continue;
      }
      String points =
          Arrays.stream(group.outline().corners())
              .mapToObj(i -> layout.x(i) + "," + layout.y(i))
              .collect(Collectors.joining(" "));
      String colour = colourOf(group);
      svg.line(
          "<polygon points=\"%s\" fill=\"%s\" stroke=\"%s\" opacity=\"0.11\"/>",
          points, colour, colour);
    }
    svg.line("</g>");
  }

  /** Edges of later keys lie on top: those of smaller communities, or of higher trussness. */
  private void writeEdges() {
    List<Sketch.Link> links = scene.sketch.links();
    int[] keys = colouring.ofEdge();
    svg.line("<g id=\"edges\" stroke-width=\"%.2f\">", scene.edgeWidth);
    IntStream.range(0, links.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> keys.length == 0 ? 0 : keys[i]))
        .forEach(
            i ->
                svg.line(
                    "<line x1=\"%s\" y1=\"%s\" x2=\"%s\" y2=\"%s\" stroke=\"%s\""
                        + " stroke-opacity=\"%s\"/>",
                    layout.x(links.get(i).from()),
                    layout.y(links.get(i).from()),
                    layout.x(links.get(i).to()),
                    layout.y(links.get(i).to()),
                    colouring.edgeColour(i),
                    scene.edgeOpacities[i]));
    svg.line("</g>");
  }

  private void writeVertices() {
    String rim = colouring.ofEdge().length == 0 ? "#5b6478" : "#fff";
    svg.line("<g id=\"vertices\" stroke=\"%s\" stroke-width=\"0.8\">", rim);
    List<Integer> order = scene.byImportance();
    for (int rank = order.size() - 1; rank >= 0; rank--) {
      int i = order.get(rank);
      Scene.Dot dot = scene.dots.get(i);
      String[] colours =
          Arrays.stream(colouring.ofVertex()[i])
              .mapToObj(key -> colouring.keys().get(key).colour())
              .toArray(String[]::new);
      svg.line(
          "<g class=\"vertex%s%s\"><title>%s</title>",
          dot.query() ? " query" : "", colours.length > 1 ? " shared" : "", details(dot));
      svg.disc(layout.x(i), layout.y(i), radius(i) - (dot.query() ? 3 : 0), colours);
      if (dot.query() || colours.length > 1) {
        svg.ring(layout.x(i), layout.y(i), radius(i), dot.query() ? 2.5 : 1.2);
      }
      svg.line("</g>");
      taken.add(new Box(layout.x(i), layout.y(i), 2 * radius(i), 2 * radius(i)));
    }
    svg.line("</g>");
  }

  private String details(Scene.Dot dot) {
    StringJoiner lines = new StringJoiner("\n").add(Svg.markup(dot.name()));
    if (!dot.name().equals(Escaping.TERMINAL.apply(dot.id()))) {
      lines.add("id " + Svg.markup(dot.id()));
    }
    lines.add((dot.query() ? "query vertex, " : "") + dot.degree() + " edges drawn");
    lines.add("highest trussness " + dot.trussness());
    List<String> columns = scene.attributes.columns();
    for (int i = 0; i < columns.size(); i++) {
      String value = scene.attributes.value(dot.id(), i);
      if (!value.isEmpty()) {
        lines.add(Svg.markup(columns.get(i) + ": " + value));
      }
    }
    return lines.toString();
  }

  private void writeNumbers() {
    for (int i = 0; i < scene.groups.size(); i++) {
      Outline outline = scene.groups.get(i).outline();
      if (outline.anchor() >= 0) {
        double reach = radius(outline.anchor()) + 17;
        double x = layout.x(outline.anchor()) + reach * outline.dx();
        double y = layout.y(outline.anchor()) + reach * outline.dy();
        svg.badge(x, y, i + 1, colourOf(scene.groups.get(i)));
        taken.add(new Box(x, y, 20, 20));
      }
    }
  }

  /** Puts each name on the first free side of its dot. A query vertex is named in any case. */
  private void writeNames() {
    int size = scene.radius > 6 ? 13 : 11;
    svg.line(
        "<g id=\"names\" font-size=\"%d\" text-anchor=\"middle\" stroke=\"#fff\" stroke-width=\"3\""
            + " stroke-linejoin=\"round\" paint-order=\"stroke\" pointer-events=\"none\">",
        size);
    for (int i : scene.byImportance()) {
      Scene.Dot dot = scene.dots.get(i);
      String name = Svg.shortened(dot.name(), LONGEST_NAME);
      List<Box> sides = sides(i, size * widthInEms(name) + 4, size + 2);
      Box box =
          sides.stream()
              .filter(side -> taken.stream().noneMatch(side::overlaps))
              .findFirst()
              .orElse(dot.query() ? sides.get(0) : null);
      if (box != null) {
        taken.add(box);
        svg.line(
            "<text x=\"%.1f\" y=\"%.1f\"%s>%s</text>",
            box.x(),
            box.y() + 0.35 * size,
            dot.query() ? " font-weight=\"bold\"" : "",
            Svg.markup(name));
      }
    }
    svg.line("</g>");
  }

  /** The viewer chooses the font, so this is an estimate. East Asian letters are square. */
  private static double widthInEms(String text) {
    return text.codePoints().mapToDouble(c -> c >= 0x2e80 ? 1 : 0.62).sum();
  }

  private List<Box> sides(int i, double width, double height) {
    double across = radius(i) + 1 + width / 2;
    double up = radius(i) + 1 + height / 2;
    return List.of(
        new Box(layout.x(i), layout.y(i) - up, width, height),
        new Box(layout.x(i), layout.y(i) + up, width, height),
        new Box(layout.x(i) + across, layout.y(i), width, height),
        new Box(layout.x(i) - across, layout.y(i), width, height));
  }

  private double radius(int i) {
    boolean shared = colouring.ofVertex()[i].length > 1;
    return scene.radius + (scene.dots.get(i).query() ? 6 : shared ? 2 : 0);
  }
}
