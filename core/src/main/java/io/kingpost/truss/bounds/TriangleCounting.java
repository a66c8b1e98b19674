package io.kingpost.truss.bounds;

import io.kingpost.graph.Adjacency;
import io.kingpost.graph.CommonNeighbours;
import io.kingpost.truss.block.EdgeSweep;

/** Gives each edge that is in a triangle its first bound: its number of triangles plus 2. */
public final class TriangleCounting extends EdgeSweep {
  private final BoundListener listener;

  public TriangleCounting(
      Adjacency near, Adjacency far, CommonNeighbours triangles, BoundListener listener) {
    super(near, far, triangles);
    this.listener = listener;
  }

  @Override
  protected boolean wants(int arc) {
    return true;
  }

  @Override
  protected void visit(int arc, int reverse) {
    int count = triangles.countAll();
    if (count > 0) {
      listener.bound(arc, reverse, count + 2);
    }
  }
}
