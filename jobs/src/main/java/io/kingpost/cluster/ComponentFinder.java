package io.kingpost.cluster;

import io.kingpost.graph.Pairs;
import java.util.List;

/** Finds the connected components of a graph that is too large for the driver. */
public interface ComponentFinder {
  /**
   * Labels the nodes of a graph in which each node points to one other. A node is a part and a
   * position in it, packed as {@link Pairs} does.
   *
   * @param pointers gives, for a part, the nodes that its own point to
   * @return for each part, a stored packet of its nodes' labels, as longs
   */
  List<StageStore.Ref> label(int parts, Cluster.Task<long[]> pointers);
}
