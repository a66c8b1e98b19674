package io.kingpost.update.repair;

import io.kingpost.graph.Pairs;
import io.kingpost.graph.Sorted;
import io.kingpost.index.commit.OverlayWriter;
import io.kingpost.index.format.Tables;
import io.kingpost.truss.forest.SpanningForest;
import io.kingpost.update.repair.WorkingTree.Node;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares what an update holds with the parent snapshot, and records what differs. */
public final class Difference {
  /** The inserted and the deleted edges, as pairs of stored numbers in id order. */
  public final LongArrayList inserted = new LongArrayList();

  public final LongArrayList deleted = new LongArrayList();
  private int verticesGained;

  private final WorkingGraph graph;
  private final @Nullable WorkingTree tree;
  private final OverlayWriter out;
  private final Int2IntOpenHashMap newVertices = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap newCommunities = new Int2IntOpenHashMap();

  Difference(WorkingGraph graph, @Nullable WorkingTree tree, OverlayWriter out) {
    this.graph = graph;
    this.tree = tree;
    this.out = out;
    int[] edited = graph.editedVertices();
    for (int vertex : edited) {
      if (graph.isNew(vertex) && graph.arcs(vertex).size() > 0) {
        newVertices.put(vertex, out.newVertex(graph.id(vertex)));
      }
    }
    if (tree != null) {
      recordCommunities(tree);
      IntOpenHashSet moved = new IntOpenHashSet(edited);
      moved.addAll(tree.moved);
      moved.forEach((int vertex) -> recordLeaves(vertex, tree));
    }
    for (int vertex : edited) {
      recordList(graph.arcs(vertex));
    }
  }

  public int verticesGained() {
    return verticesGained;
  }

  private int stored(int vertex) {
    return graph.isNew(vertex) ? newVertices.get(vertex) : graph.parent.toStored(vertex);
  }

  private long stored(long edge) {
    return Pairs.of(stored(Pairs.first(edge)), stored(Pairs.second(edge)));
  }

  private int id(int node) {
    if (tree == null || node == Tables.NONE) {
      return Tables.NONE;
    }
    return node < tree.parent.size() ? tree.parent.id(node) : newCommunities.get(node);
  }

  private void recordCommunities(WorkingTree nodes) {
    List<Node> changed = nodes.changed();
    for (Node node : changed) {
      if (nodes.isNew(node)) {
        newCommunities.put(node.number, out.newCommunity());
      }
    }
    for (Node node : changed) {
      if (node.removed) {
        out.removeCommunity(id(node.number));
      } else {
        out.setCommunity(
            id(node.number),
            new OverlayWriter.Node(
                node.parent == null ? Tables.NONE : id(node.parent.number),
                node.k,
                node.vertexCount,
                node.edgeCount,
                node.fingerprint,
                stored(node.leastEdge)));
      }
    }
  }

  private void recordLeaves(int vertex, WorkingTree nodes) {
    IntOpenHashSet own = new IntOpenHashSet();
    for (int number : graph.arcs(vertex).communities()) {
      own.add(number);
    }
    own.remove(Tables.NONE);
    IntOpenHashSet inner = new IntOpenHashSet();
    for (int number : own.toIntArray()) {
      Node above = nodes.node(number).parent;
      while (above != null && inner.add(above.number)) {
        above = above.parent;
      }
    }
    inner.forEach((int number) -> own.remove(number));
    for (int leaf : graph.isNew(vertex) ? new int[0] : nodes.parent.leaves(vertex)) {
      if (!own.remove(leaf)) {
        out.setMembership(stored(vertex), id(leaf), false);
      }
    }
    own.forEach((int leaf) -> out.setMembership(stored(vertex), id(leaf), true));
  }

  private void recordList(ArcList now) {
    ArcList was = new ArcList(graph.parent, tree == null, now.vertex);
    if (now.size() != was.size()) {
      out.setDegree(stored(now.vertex), graph.id(now.vertex), now.size());
      verticesGained += Integer.signum(now.size()) - Integer.signum(was.size());
    }
    int old = Sorted.lowerBound(was.targets, 0, was.size(), now.vertex);
    int arc = Sorted.lowerBound(now.targets, 0, now.size(), now.vertex);
    while (arc < now.size() || old < was.size()) {
      if (arc == now.size() || (old < was.size() && was.targets[old] < now.targets[arc])) {
        long edge = stored(was.edge(old++));
        out.removeEdge(Pairs.first(edge), Pairs.second(edge));
        deleted.add(edge);
      } else if (old == was.size() || was.targets[old] > now.targets[arc]) {
        inserted.add(recordEdge(now, arc++));
      } else {
        // Trussness is the k of the community, so it cannot change alone.
        if (was.communities()[old] != now.communities()[arc]) {
          recordEdge(now, arc);
        }
        old++;
        arc++;
      }
    }
    if (tree != null && now.size() > 0) {
      recordForest(now);
    }
  }

  private long recordEdge(ArcList list, int arc) {
    long edge = stored(graph.inIdOrder(list.edge(arc)));
    out.setEdge(
        Pairs.first(edge), Pairs.second(edge), list.trussness[arc], id(list.communities()[arc]));
    return edge;
  }

  /** New vertices come last in a working list, but a stored forest breaks ties in id order. */
  private void recordForest(ArcList list) {
    int size = list.size();
    int[] arcs = new int[size];
    Arrays.setAll(arcs, arc -> arc);
    SpanningForest forest = list.forest();
    if (graph.isNew(list.targets[size - 1])) {
      IntArrays.mergeSort(arcs, (a, b) -> graph.compare(list.targets[a], list.targets[b]));
      forest = reordered(forest, arcs);
    }
    int[] targets = new int[size];
    Arrays.setAll(targets, i -> stored(list.targets[arcs[i]]));
    int[] parents = forest.parents().clone();
    Arrays.setAll(parents, i -> parents[i] == Tables.NONE ? Tables.NONE : targets[parents[i]]);
    out.setForest(stored(list.vertex), targets, parents, forest.weights());
  }

  private static SpanningForest reordered(SpanningForest old, int[] arcs) {
    int[] positions = new int[arcs.length];
    SpanningForest forest = new SpanningForest(new int[arcs.length]);
    for (int i = 0; i < arcs.length; i++) {
      positions[arcs[i]] = i;
      forest.levels()[i] = old.levels()[arcs[i]];
    }
    for (int arc = 0; arc < arcs.length; arc++) {
      if (old.weights()[arc] > 0) {
        forest.link(positions[arc], positions[old.parents()[arc]], old.weights()[arc]);
      }
    }
    forest.flatten(0, arcs.length);
    return forest;
  }
}
