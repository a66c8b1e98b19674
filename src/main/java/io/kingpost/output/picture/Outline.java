package io.kingpost.output.picture;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The convex hull of a community's vertices, and where its number stands.
 *
 * @param corners the positions of the vertices on the hull, in order around it
 * @param anchor the corner beside which the number stands
 * @param dx with {@code dy}, the direction from that corner to the number, of length 1
 */
record Outline(int[] corners, int anchor, double dx, double dy) {
  /** For a community that is alone in its picture, or of which no edge is drawn. */
  static final Outline NONE = new Outline(new int[0], -1, 0, 0);

  /**
   * Outlines some vertices, at least one. The number goes to a corner that is in no other community
   * if there is one, and of those to the furthest from other communities.
   */
  static Outline of(int[] members, long[] memberships, Layout layout) {
    int[] corners = hull(members, layout);
    double middleX = Arrays.stream(corners).mapToDouble(layout::x).sum() / corners.length;
    double middleY = Arrays.stream(corners).mapToDouble(layout::y).sum() / corners.length;
    int anchor = corners[0];
    double most = -1;
    for (int corner : corners) {
      double room = Layout.WIDTH;
      for (int other = 0; other < memberships.length; other++) {
        if (Arrays.binarySearch(members, other) < 0) {
          double across = layout.x(corner) - layout.x(other);
          room = Math.min(room, StrictMath.hypot(across, layout.y(corner) - layout.y(other)));
        }
      }
      room += Long.bitCount(memberships[corner]) == 1 ? Layout.WIDTH : 0;
      if (room > most) {
        most = room;
        anchor = corner;
      }
    }
    double angle = StrictMath.atan2(layout.y(anchor) - middleY, layout.x(anchor) - middleX);
    return new Outline(corners, anchor, StrictMath.cos(angle), StrictMath.sin(angle));
  }

  /** Andrew's monotone chain: one side from left to right, then the other side back. */
  private static int[] hull(int[] members, Layout layout) {
    int[] sorted = members.clone();
    IntArrays.mergeSort(
        sorted,
        (a, b) ->
            layout.x(a) == layout.x(b)
                ? Double.compare(layout.y(a), layout.y(b))
                : Double.compare(layout.x(a), layout.x(b)));
    IntArrayList hull = new IntArrayList();
    for (int side = 0; side < 2; side++) {
      int start = hull.size();
      for (int next : sorted) {
        while (hull.size() >= start + 2
            && !turnsLeft(hull.peekInt(1), hull.topInt(), next, layout)) {
          hull.popInt();
        }
        hull.add(next);
      }
      hull.popInt();
      IntArrays.reverse(sorted);
    }
    return hull.isEmpty() ? sorted : hull.toIntArray();
  }

  private static boolean turnsLeft(int a, int b, int c, Layout at) {
    return (at.x(b) - at.x(a)) * (at.y(c) - at.y(a)) > (at.y(b) - at.y(a)) * (at.x(c) - at.x(a));
  }
}
