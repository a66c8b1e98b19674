package io.kingpost.oracle;

/** An edge between two vertex numbers, the lesser first. */
public record Edge(int src, int dst) implements Comparable<Edge> {
  public static Edge of(int a, int b) {
    return new Edge(Math.min(a, b), Math.max(a, b));
  }

  @Override
  public int compareTo(Edge other) {
    return src != other.src ? Integer.compare(src, other.src) : Integer.compare(dst, other.dst);
  }
}
