package io.kingpost.truss.forest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpanningForestTest {
  @Test
  void leadersMatchARelabellingWhateverTheOrderOfLinks() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int[] levels = random.ints(1 + random.nextInt(30), 1, 8).toArray();
      List<int[]> links = new ArrayList<>();
      for (int i = random.nextInt(60); i > 0; i--) {
        int a = random.nextInt(levels.length);
        int b = random.nextInt(levels.length);
        links.add(new int[] {a, b, 1 + random.nextInt(Math.min(levels[a], levels[b]))});
      }
      SpanningForest forest = forestOf(levels, links);
      Collections.shuffle(links, random);
      assertThat(forestOf(levels, links)).usingRecursiveComparison().isEqualTo(forest);
      for (int level = 1; level < 8; level++) {
        int[] leaders = naiveLeaders(levels, links, level);
        for (int node = 0; node < levels.length; node++) {
          assertThat(forest.leader(node, level)).as("seed %d", seed).isEqualTo(leaders[node]);
        }
      }
    }
  }

  private static SpanningForest forestOf(int[] levels, List<int[]> links) {
    SpanningForest forest = new SpanningForest(levels);
    links.forEach(link -> forest.link(link[0], link[1], link[2]));
    forest.flatten(0, levels.length);
    return forest;
  }

  private static int[] naiveLeaders(int[] levels, List<int[]> links, int level) {
    int[] leaders = IntStream.range(0, levels.length).toArray();
    for (int[] link : links) {
      int a = Math.min(leaders[link[0]], leaders[link[1]]);
      int b = Math.max(leaders[link[0]], leaders[link[1]]);
      int best = levels[a] >= levels[b] ? a : b;
      if (link[2] >= level) {
        Arrays.setAll(leaders, i -> leaders[i] == a || leaders[i] == b ? best : leaders[i]);
      }
    }
    return leaders;
  }
}
