package io.kingpost.output.picture;

import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import java.util.Locale;

/** Writes the lines of an SVG file, and the marks that both the graph and its legend use. */
record Svg(Output out) {
  static final String INK = "#1c2333";

  /** Returns a user's text as it can stand in SVG and HTML. */
  static String markup(String text) {
    return Escaping.XML.apply(Escaping.TERMINAL.apply(text));
  }

  static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  void line(String format, Object... values) {
    out.text(String.format(Locale.ROOT, format, values)).ascii('\n');
  }

  /** Draws a community's number on its colour. */
  void badge(double x, double y, int number, String colour) {
    line(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"20\" height=\"20\" rx=\"5\" fill=\"%s\"/>",
        x - 10, y - 10, colour);
    line(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-size=\"12\" font-weight=\"bold\""
            + " fill=\"#fff\">%d</text>",
        x, y + 4, number);
  }

  /** Draws a disc with an equal slice for each colour. */
  void disc(double x, double y, double radius, String... colours) {
    String fill = colours.length == 0 ? "#fff" : colours[0];
    line("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\"/>", x, y, radius, fill);
    for (int i = 1; i < colours.length; i++) {
      double from = 2 * Math.PI * i / colours.length;
      double to = 2 * Math.PI * (i + 1) / colours.length;
      line(
          "<path d=\"M%.1f %.1fL%.1f %.1fA%.1f %.1f 0 0 1 %.1f %.1fz\" fill=\"%s\" stroke=\"none\"/>",
          x,
          y,
          x + radius * StrictMath.sin(from),
          y - radius * StrictMath.cos(from),
          radius,
          radius,
          x + radius * StrictMath.sin(to),
          y - radius * StrictMath.cos(to),
          colours[i]);
    }
  }

  void ring(double x, double y, double radius, double width) {
    line(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"none\" stroke=\"%s\""
            + " stroke-width=\"%.1f\"/>",
        x, y, radius, INK, width);
  }
}
