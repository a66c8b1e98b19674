package io.kingpost.output.picture;

import io.kingpost.Community;
import io.kingpost.output.View;
import io.kingpost.output.text.Escaping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * All that a picture shows, with places and colours. {@link Drawing} writes it as SVG, and {@link
 * SceneJson} hands it to the page, so both show the same.
 */
final class Scene {
  /** Up to this many vertices, the layout leaves room for every name. */
  private static final int FEW = 80;

  private static final int GAP_FOR_NAMES = 46;

  /**
   * A drawn vertex.
   *
   * @param name its label or id, safe to show
   * @param communities the positions of the groups that hold it
   */
  record Dot(String id, String name, boolean query, int degree, int trussness, int[] communities) {}

  /**
   * A result that is drawn whole or in part.
   *
   * @param drawn how many of its vertices are drawn
   */
  record Group(Community result, String colour, int drawn, Outline outline) {}

  final Sketch sketch;
  final Attributes attributes;
  final Layout layout;
  final double radius;
  final double edgeWidth;
  final double[] edgeOpacities;
  final List<Dot> dots = new ArrayList<>();
  final List<Group> groups = new ArrayList<>();

  Scene(
      Sketch sketch,
      List<Community> results,
      View view,
      IntPredicate isQuery,
      Attributes attributes) {
    this.sketch = sketch;
    this.attributes = attributes;
    int size = sketch.vertices().length;
    radius = rounded(Math.max(3.2, Math.min(9, 70 / Math.sqrt(size))));
    layout = new Layout(sketch, size > FEW ? 3.2 * radius : GAP_FOR_NAMES);
    double crowding = Math.sqrt(sketch.links().size());
    edgeWidth = rounded(Math.max(0.7, Math.min(2, 24 / crowding)));
    edgeOpacities =
        Arrays.stream(sketch.supports()).mapToDouble(s -> opacity(s, crowding)).toArray();
    addDots(view, isQuery);
    addGroups(results);
  }

  /** An edge in many triangles has many others beside it, so only such edges are made faint. */
  private static double opacity(int support, double crowding) {
    double most = Math.max(0.55, Math.min(0.85, 24 / crowding));
    return rounded(Math.max(0.15, most / Math.sqrt(1 + support * support / 64.0)));
  }

  private static double rounded(double value) {
    return Math.round(100 * value) / 100.0;
  }

  private void addDots(View view, IntPredicate isQuery) {
    BitSet[] neighbours = sketch.neighbours();
    long[] memberships = sketch.memberships();
    int[] trussness = new int[neighbours.length];
    for (Sketch.Link link : sketch.links()) {
      trussness[link.from()] = Math.max(trussness[link.from()], link.trussness());
      trussness[link.to()] = Math.max(trussness[link.to()], link.trussness());
    }
    for (int i = 0; i < neighbours.length; i++) {
      int vertex = sketch.vertices()[i];
      dots.add(
          new Dot(
              view.snapshot().id(vertex),
              Escaping.TERMINAL.apply(view.label(vertex)),
              isQuery.test(vertex),
              neighbours[i].cardinality(),
              trussness[i],
              Sketch.bitsOf(memberships[i])));
    }
  }

  private void addGroups(List<Community> results) {
    long[] memberships = sketch.memberships();
    List<Colouring.Key> keys = Colouring.byCommunity(sketch).keys();
    for (int i = 0; i < sketch.results(); i++) {
      long bit = 1L << i;
      int[] members =
          IntStream.range(0, dots.size()).filter(dot -> (memberships[dot] & bit) != 0).toArray();
      boolean outlined = members.length > 0 && sketch.results() > 1;
      Outline outline = outlined ? Outline.of(members, memberships, layout) : Outline.NONE;
      groups.add(new Group(results.get(i), keys.get(i).colour(), members.length, outline));
    }
  }

  /** Returns the colouring of a name that {@link Attributes#checkColouring} accepts. */
  Colouring colouring(String name) {
    if (Colouring.BUILT_IN.contains(name)) {
      return name.equals(Colouring.COMMUNITY)
          ? Colouring.byCommunity(sketch)
          : Colouring.byTrussness(sketch);
    }
    int column = attributes.columns().indexOf(name);
    List<String> values = dots.stream().map(dot -> attributes.value(dot.id(), column)).toList();
    return Colouring.byAttribute(name, values, attributes.isNumeric(column));
  }

  /** Returns the dots in the order of their claim to a name: query, shared, then by degree. */
  List<Integer> byImportance() {
    return IntStream.range(0, dots.size())
        .boxed()
        .sorted(
            Comparator.comparing((Integer i) -> !dots.get(i).query())
                .thenComparing(i -> -dots.get(i).communities().length)
                .thenComparing(i -> -dots.get(i).degree()))
        .toList();
  }
}
