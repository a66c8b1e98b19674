package io.kingpost.output.picture;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The column beside an SVG picture: its communities with their sizes, and what the marks mean. */
final class SvgLegend {
  private static final int LONGEST_CAPTION = 26;
  private static final int LINE = 22;

  /** Up to this many communities get two lines each. */
  private static final int FEW = 12;

  private final Scene scene;
  private final Colouring colouring;
  private final Svg svg;
  private int y;

  SvgLegend(Scene scene, Colouring colouring, Svg svg) {
    this.scene = scene;
    this.colouring = colouring;
    this.svg = svg;
  }

  /** Returns the height that the legend needs at most. */
  int height() {
    int communities = scene.groups.size() * (scene.groups.size() > FEW ? LINE + 2 : 2 * LINE - 4);
    return communities + LINE * (5 + (byCommunity() ? 0 : colouring.keys().size() + 2));
  }

  private boolean byCommunity() {
    return colouring.name().equals(Colouring.COMMUNITY);
  }

  /** Writes the legend from the origin down. */
  void write() {
    heading(scene.groups.size() == 1 ? "Community" : "Communities");
    for (int i = 0; i < scene.groups.size(); i++) {
      community(i + 1, scene.groups.get(i));
    }
    if (!byCommunity()) {
      y += LINE / 2;
      heading(colouring.name().equals(Colouring.TRUSSNESS) ? "Edge trussness" : colouring.name());
      for (Colouring.Key key : colouring.keys()) {
        svg.disc(10, y - 4, 6.5, key.colour());
        svg.ring(10, y - 4, 6.5, 0.5);
        caption(key.caption());
      }
    }
    y += LINE / 2;
    if (scene.dots.stream().anyMatch(Scene.Dot::query)) {
      svg.disc(10, y - 4, 4.5, Colouring.GREY);
      svg.ring(10, y - 4, 7.5, 2.2);
      caption("Query vertex");
    }
    if (Arrays.stream(colouring.ofVertex()).anyMatch(keys -> keys.length > 1)) {
      List<Colouring.Key> keys = colouring.keys();
      svg.disc(10, y - 4, 7, keys.get(0).colour(), keys.get(1).colour());
      svg.ring(10, y - 4, 7, 1.2);
      caption("In several communities");
    }
  }

  private void community(int number, Scene.Group group) {
    svg.badge(10, y - 4, number, byCommunity() ? group.colour() : Colouring.GREY);
    int vertices = group.result().vertexCount();
    caption(String.format(Locale.ROOT, "%,d vertices, k = %d", vertices, group.result().k()));
    if (scene.groups.size() > FEW) {
      y += 2;
    } else {
      svg.line(
          "<text x=\"28\" y=\"%d\" font-size=\"12\" fill=\"#5b6478\">%,d edges%s</text>",
          y - 6,
          group.result().edgeCount(),
          group.drawn() < vertices ? "; " + group.drawn() + " vertices drawn" : "");
      y += LINE - 4;
    }
  }

  private void heading(String text) {
    svg.line("<text y=\"%d\" font-weight=\"bold\">%s</text>", y, fitted(text));
    y += LINE + 4;
  }

  private void caption(String text) {
    svg.line("<text x=\"28\" y=\"%d\">%s</text>", y, fitted(text));
    y += LINE;
  }

  private static String fitted(String text) {
    return Svg.markup(Svg.shortened(text, LONGEST_CAPTION));
  }
}
