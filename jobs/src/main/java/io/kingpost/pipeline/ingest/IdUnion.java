package io.kingpost.pipeline.ingest;

import io.kingpost.graph.IdList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.List;

/**
 * The distinct ids of several lists that are in id order.
 *
 * @param positions by list, and by position in it: that id's position in {@code ids}
 */
record IdUnion(IdList ids, int[][] positions) {
  static IdUnion of(List<IdList> lists) {
    IdList[] all = lists.toArray(new IdList[0]);
    int[][] positions = new int[all.length][];
    int[] next = new int[all.length];
    IntHeapPriorityQueue unfinished =
        new IntHeapPriorityQueue((a, b) -> all[a].compare(next[a], all[b], next[b]));
    for (int list = 0; list < all.length; list++) {
      positions[list] = new int[all[list].size()];
      if (all[list].size() > 0) {
        unfinished.enqueue(list);
      }
    }
    if (unfinished.size() == 1) {
      Arrays.setAll(positions[unfinished.firstInt()], i -> i);
      return new IdUnion(all[unfinished.firstInt()], positions);
    }
    IdList.Builder ids = new IdList.Builder();
    while (!unfinished.isEmpty()) {
      int list = unfinished.firstInt();
      int from = all[list].offsets()[next[list]];
      int to = all[list].offsets()[next[list] + 1];
      if (ids.size() == 0 || !ids.matches(ids.size() - 1, all[list].bytes(), from, to)) {
        ids.add(all[list], next[list]);
      }
      positions[list][next[list]++] = ids.size() - 1;
      if (next[list] < all[list].size()) {
        unfinished.changed();
      } else {
        unfinished.dequeueInt();
      }
    }
    return new IdUnion(ids.build(), positions);
  }
}
