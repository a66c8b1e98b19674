package io.kingpost.output.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a sketch's vertices lie in a rectangle at the origin. Each connected component is laid out
 * alone, and the components are then set in rows. The same sketch always gives the same places.
 */
final class Layout {
  static final int WIDTH = 800;
  static final int HEIGHT = 600;

  /** The longest that an edge of length 1 is drawn, so that a triangle does not fill the page. */
  private static final double LARGEST_SCALE = 150;

  /** How far a round layout may be stretched to use a wide page. */
  private static final double WIDENING = 1.12;

  private static final int ROW_WIDTHS_TRIED = 24;

  private record Component(int[] points, double width, double height) {}

  private final double[] x;
  private final double[] y;

  /** Lays a sketch out, keeping its vertices about {@code gap} apart. */
  Layout(Sketch sketch, double gap) {
    int size = sketch.vertices().length;
    x = new double[size];
    y = new double[size];
    if (size > 0) {
      StressLayout stress = new StressLayout(x, y);
      pack(components(stress, PageDistances.of(sketch)));
      fit(LARGEST_SCALE);
      stress.spread(gap);
      fit(1);
    }
  }

  double x(int position) {
    return Math.round(10 * x[position]) / 10.0;
  }

  double y(int position) {
    return Math.round(10 * y[position]) / 10.0;
  }

  /** Lays out each component, and returns them with the tallest first. */
  private List<Component> components(StressLayout stress, float[][] distances) {
    List<Component> components = new ArrayList<>();
    BitSet placed = new BitSet();
    for (int first = 0; first < x.length; first = placed.nextClearBit(first)) {
      float[] row = distances[first];
      int[] points = IntStream.range(0, x.length).filter(i -> Float.isFinite(row[i])).toArray();
      Arrays.stream(points).forEach(placed::set);
      stress.place(points, distances);
      components.add(new Component(points, span(x, points), span(y, points)));
    }
    components.sort(Comparator.comparingDouble(component -> -component.height()));
    return components;
  }

  /** Tries rows of several widths, and takes those with which the picture comes out largest. */
  private void pack(List<Component> components) {
    double area = components.stream().mapToDouble(part -> part.width() * part.height()).sum();
    double margin = 1 + 0.16 * Math.sqrt(area);
    double total = components.stream().mapToDouble(part -> part.width() + margin).sum();
    int[] all = IntStream.range(0, x.length).toArray();
    double bestWidth = total;
    double bestScale = 0;
    for (int i = 1; i <= ROW_WIDTHS_TRIED; i++) {
      double width = total * i / ROW_WIDTHS_TRIED;
      setInRows(components, width, margin);
      double scale = Math.min(WIDTH / span(x, all), HEIGHT / span(y, all));
      if (scale > bestScale) {
        bestScale = scale;
        bestWidth = width;
      }
    }
    setInRows(components, bestWidth, margin);
  }

  private void setInRows(List<Component> components, double width, double margin) {
    double top = 0;
    for (int first = 0, end; first < components.size(); first = end) {
      double used = components.get(first).width();
      for (end = first + 1;
          end < components.size() && used + margin + components.get(end).width() <= width;
          end++) {
        used += margin + components.get(end).width();
      }
      double left = -used / 2;
      double height = components.get(first).height();
      for (Component part : components.subList(first, end)) {
        centre(x, part.points(), left + part.width() / 2, 1);
        centre(y, part.points(), top + height / 2, 1);
        left += part.width() + margin;
      }
      top += height + margin;
    }
  }

  private void fit(double largestScale) {
    int[] all = IntStream.range(0, x.length).toArray();
    double across = WIDTH / span(x, all);
    double scale = Math.min(largestScale, Math.min(across, HEIGHT / span(y, all)));
    centre(x, all, WIDTH / 2.0, Math.min(WIDENING * scale, across));
    centre(y, all, HEIGHT / 2.0, scale);
  }

  /** Moves the middle of some coordinates to a place, and scales them around it. */
  private static void centre(double[] axis, int[] points, double place, double scale) {
    DoubleSummaryStatistics range = range(axis, points);
    for (int i : points) {
      axis[i] = place + scale * (axis[i] - (range.getMin() + range.getMax()) / 2);
    }
  }

  private static double span(double[] axis, int[] points) {
    DoubleSummaryStatistics range = range(axis, points);
    return range.getMax() - range.getMin() + 1e-9;
  }

  private static DoubleSummaryStatistics range(double[] axis, int[] points) {
    return Arrays.stream(points).mapToDouble(i -> axis[i]).summaryStatistics();
  }
}
