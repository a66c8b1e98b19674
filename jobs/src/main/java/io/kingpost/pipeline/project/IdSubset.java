package io.kingpost.pipeline.project;

import io.kingpost.graph.IdList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Picks from a list the ids that one packet needs, and numbers them from 0. It can be reused. */
final class IdSubset {
  private final IdList all;
  private final IntArrayList picked = new IntArrayList();

  /** For each id of the list: its new number plus 1, or 0 if it is not picked. */
  private final int[] numbers;

  IdSubset(IdList all) {
    this.all = all;
    numbers = new int[all.size()];
  }

  int pick(int id) {
    if (numbers[id] == 0) {
      picked.add(id);
      numbers[id] = picked.size();
    }
    return numbers[id] - 1;
  }

  /** Returns the ids that were picked, and starts over. */
  IdList take() {
    IdList.Builder ids = new IdList.Builder();
    for (int i = 0; i < picked.size(); i++) {
      ids.add(all, picked.getInt(i));
      numbers[picked.getInt(i)] = 0;
    }
    picked.clear();
    return ids.build();
  }
}
