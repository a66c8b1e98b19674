package io.kingpost;

/** Takes edges one at a time, with no object made for each. */
@FunctionalInterface
public interface EdgeVisitor {
  /**
   * Takes an edge. Its ends are vertex numbers, which {@link Snapshot#id} turns into ids.
   *
   * @param source the end that comes first in id order
   * @param trussness its trussness in the whole graph
   */
  void visit(int source, int target, int trussness);
}
