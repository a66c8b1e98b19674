package io.kingpost.update.repair;

import static java.util.Objects.requireNonNull;

import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.limit.MemoryMeter;
import it.unimi.dsi.fastutil.ints.Int2ObjectFunction;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The parent snapshot's tree with the changes so far. Nodes are read as they are needed. */
final class WorkingTree {
  /** The least k at which there are communities. */
  static final int LOWEST_K = 3;

  private static final int BYTES_PER_NODE = 96;

  /** A community. Its <i>own</i> edges are those of trussness k, and their arcs hold its number. */
  static final class Node {
    final int number;
    final int k;
    @Nullable Node parent;
    int vertexCount;
    long edgeCount;
    long fingerprint;

    /** Its ends are in id order. Meaningless while there is no edge. */
    long leastEdge;

    boolean changed;
    boolean removed;

    /** Marks it as met by one walk over the tree; see {@link #newVisit}. */
    long lastVisit;

    private Node(int number, int k) {
      this.number = number;
      this.k = k;
    }

    /** Returns the community at a level that holds this one, or null if the level is above it. */
    @Nullable Node at(int level) {
      Node node = this;
      while (node.parent != null && node.parent.k >= level) {
        node = node.parent;
      }
      return k >= level ? node : null;
    }
  }

  final CommunityTree parent;

  /** The vertices whose leaf communities may have changed although their arcs have not. */
  final IntOpenHashSet moved = new IntOpenHashSet();

  private final MemoryMeter memory;
  private final Int2ObjectOpenHashMap<Node> nodes = new Int2ObjectOpenHashMap<>();
  private final IntArrayList freeNumbers = new IntArrayList();
  private int nextNumber;
  private long visits;
  private int size;

  WorkingTree(CommunityTree parent, MemoryMeter memory) {
    this.parent = parent;
    this.memory = memory;
    size = parent.size();
    nextNumber = size;
  }

  int size() {
    return size;
  }

  /** Returns a mark that no node has yet. */
  long newVisit() {
    return ++visits;
  }

  boolean isNew(Node node) {
    return node.number >= parent.size();
  }

  /** Returns a node; it and its ancestors stay in memory. */
  Node node(int number) {
    Node found = nodes.get(number);
    if (found != null) {
      return found;
    }
    found = load(number);
    for (Node child = found; parent.parent(child.number) != Tables.NONE; child = child.parent) {
      int above = parent.parent(child.number);
      child.parent = nodes.get(above);
      if (child.parent != null) {
        break;
      }
      child.parent = load(above);
    }
    return found;
  }

  private Node load(int number) {
    Node node = new Node(number, parent.k(number));
    node.vertexCount = parent.vertexCount(number);
    node.edgeCount = parent.edgeCount(number);
    node.fingerprint = parent.fingerprint(number);
    node.leastEdge = parent.leastEdge(number);
    memory.hold(BYTES_PER_NODE);
    nodes.put(number, node);
    return node;
  }

  /** Returns the community at a level that holds the own edges of a node, if there is one. */
  @Nullable Node at(int level, int number) {
    return number == Tables.NONE ? null : node(number).at(level);
  }

  /**
   * Returns a function from a node at a level or above to its community at that level. It remembers
   * its answers, so it is good only until the tree next changes.
   */
  IntFunction<Node> at(int level) {
    Int2ObjectOpenHashMap<Node> known = new Int2ObjectOpenHashMap<>();
    Int2ObjectFunction<Node> climb = number -> requireNonNull(at(level, number));
    return number -> known.computeIfAbsent(number, climb);
  }

  /** Adds a node with no edges. */
  Node create(int k, @Nullable Node above) {
    Node node = new Node(freeNumbers.isEmpty() ? nextNumber++ : freeNumbers.popInt(), k);
    node.parent = above;
    node.changed = true;
    memory.hold(BYTES_PER_NODE);
    nodes.put(node.number, node);
    size++;
    return node;
  }

  /** Returns a node of exactly level k for a community at k: itself, or a new one around it. */
  Node withLevel(int k, Node community) {
    if (community.k == k) {
      community.changed = true;
      return community;
    }
    Node node = create(k, community.parent);
    node.vertexCount = community.vertexCount;
    node.edgeCount = community.edgeCount;
    node.fingerprint = community.fingerprint;
    node.leastEdge = community.leastEdge;
    setParent(community, node);
    return node;
  }

  void setParent(Node node, @Nullable Node above) {
    node.parent = above;
    node.changed = true;
  }

  /** Removes a node's parent if that holds nothing else. */
  void dropNeedlessParent(Node node) {
    Node above = node.parent;
    if (above != null && above.edgeCount == node.edgeCount) {
      setParent(node, above.parent);
      remove(above);
    }
  }

  /** Removes a node that has neither own edges nor children. */
  void remove(Node node) {
    node.removed = true;
    node.changed = true;
    size--;
    if (isNew(node)) {
      nodes.remove(node.number);
      freeNumbers.add(node.number);
      memory.hold(-BYTES_PER_NODE);
    }
  }

  /** Returns the nodes that came, went or changed, by number. */
  List<Node> changed() {
    List<Node> changed = new ArrayList<>(nodes.values());
    changed.removeIf(node -> !node.changed);
    changed.sort(Comparator.comparingInt(node -> node.number));
    return changed;
  }
}
