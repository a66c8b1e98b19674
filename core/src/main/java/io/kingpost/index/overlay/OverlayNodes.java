package io.kingpost.index.overlay;

import io.kingpost.KingpostException;
import io.kingpost.graph.Sorted;
import io.kingpost.index.format.ChangeTables.Communities;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.StoredTree;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * The preorder of an updated tree, found in time that follows the number of changed communities. A
 * community is <i>touched</i> if it changed, or is an old or new ancestor of one that did. Each is
 * a piece of its own in the {@link Renumbering}. What remains of the base falls into runs of whole
 * sibling subtrees, which keep their order inside.
 */
public final class OverlayNodes {
  static final int UNTOUCHED = -2;

  /** A piece, with the id of the parent that all its top nodes have. */
  private record Piece(int firstId, int length, int parentId, int row) {}

  public final Renumbering numbers;

  /** Each piece's row among the changed communities, -1 if it has none, or {@link #UNTOUCHED}. */
  final int[] rows;

  /** The parent of each piece's top nodes. */
  final int[] parents;

  /** The last piece in each piece's subtree. */
  final int[] lastPieces;

  private final StoredTree base;
  private final Changes changes;
  private final Int2ObjectOpenHashMap<List<Piece>> children = new Int2ObjectOpenHashMap<>();
  private final List<Piece> preorder = new ArrayList<>();

  public OverlayNodes(StoredTree base, Changes changes) {
    this.base = base;
    this.changes = changes;
    int pieces = cut(touched());
    lastPieces = new int[pieces];
    walk();
    if (preorder.size() != pieces) {
      throw KingpostException.badIndex(
          "The overlays' communities do not form a tree."
              + " Read an earlier snapshot with snapshot(), or build the index again.");
    }
    int[] firstIds = new int[pieces];
    int[] lengths = new int[pieces];
    rows = new int[pieces];
    parents = new int[pieces];
    for (int i = 0; i < pieces; i++) {
      Piece piece = preorder.get(i);
      firstIds[i] = piece.firstId;
      lengths[i] = piece.length;
      rows[i] = piece.row;
      parents[i] = piece.parentId;
    }
    numbers = new Renumbering(firstIds, lengths);
    numbers.fromStored(parents);
  }

  private int[] touched() {
    IntOpenHashSet touched = new IntOpenHashSet();
    for (int row = 0; row < changes.rows(); row++) {
      touchUpwards(changes.getInt(Communities.ID, row), touched);
      touchUpwards(changes.getInt(Communities.PARENT, row), touched);
    }
    int[] sorted = touched.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }

  private void touchUpwards(int from, IntOpenHashSet touched) {
    int id = from;
    while (id != Tables.NONE && touched.add(id) && id < base.size()) {
      id = base.parent(id);
    }
  }

  /** Cuts the tree into pieces, lists each under its parent, and returns how many there are. */
  private int cut(int[] touched) {
    IntArrayList cuts = new IntArrayList(new int[] {0, base.size()});
    int pieces = 0;
    for (int id : touched) {
      if (id < base.size()) {
        cuts.addElements(cuts.size(), new int[] {id, id + 1, base.lastDescendant(id) + 1});
      }
      int row = changes.find(id);
      if (row < 0 ? id < base.size() : changes.getInt(Communities.PRESENT, row) != 0) {
        int parent = row < 0 ? base.parent(id) : changes.getInt(Communities.PARENT, row);
        file(new Piece(id, 1, parent, row));
        pieces++;
      }
    }
    int[] at = cuts.elements();
    for (int i = 0, end = Sorted.sortDistinct(at, 0, cuts.size()); i + 1 < end; i++) {
      if (Arrays.binarySearch(touched, at[i]) < 0) {
        file(new Piece(at[i], at[i + 1] - at[i], base.parent(at[i]), UNTOUCHED));
        pieces++;
      }
    }
    return pieces;
  }

  private void file(Piece piece) {
    if (!children.containsKey(piece.parentId)) {
      children.put(piece.parentId, new ArrayList<>());
    }
    children.get(piece.parentId).add(piece);
  }

  /** Goes depth first on a stack of its own, since a tree can be as deep as kmax. */
  private void walk() {
    ArrayDeque<Iterator<Piece>> siblings = new ArrayDeque<>();
    IntArrayList path = new IntArrayList();
    siblings.push(childrenOf(Tables.NONE));
    while (!path.isEmpty() || siblings.getFirst().hasNext()) {
      if (siblings.getFirst().hasNext()) {
        Piece piece = siblings.getFirst().next();
        path.add(preorder.size());
        preorder.add(piece);
        siblings.push(childrenOf(piece.firstId));
      } else {
        siblings.pop();
        lastPieces[path.popInt()] = preorder.size() - 1;
      }
    }
  }

  /**
   * Returns the children in the order of their ids, so that scans of the base mostly go forwards.
   */
  private Iterator<Piece> childrenOf(int id) {
    List<Piece> found = children.remove(id);
    if (found == null) {
      return Collections.emptyIterator();
    }
    Piece[] sorted = found.toArray(new Piece[0]);
    Arrays.sort(sorted, Comparator.comparingInt(Piece::firstId));
    return Arrays.asList(sorted).iterator();
  }
}
