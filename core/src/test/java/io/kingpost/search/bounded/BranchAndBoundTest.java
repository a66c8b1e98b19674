package io.kingpost.search.bounded;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.BoundedQuery.Strategy;
import io.kingpost.Community;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.limit.Deadline;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.RandomGraphs;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.oracle.SmallTrusses;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.WorkSpace;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The exact search alone, with no tree or greedy search to find what it misses. Sizes lie at and
 * around the least that has an answer, where a bound that is too high would show.
 */
class BranchAndBoundTest {
  static LongStream seeds() {
    return LongStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsEveryAnswerWithAndWithoutTheRelaxation(long seed, @TempDir Path folder) {
    SmallGraph graph = seed % 4 == 0 ? RandomGraphs.of(seed, 15) : SmallTrusses.dense(seed, 14);
    Oracle oracle = new Oracle(graph);
    Random random = new Random(seed);
    int n = graph.vertexCount();
    IndexFolder index = new IndexFolder(OracleIndex.write(oracle, folder), Stores.DEFAULT);
    try (IndexReader reader =
        new IndexReader(index, index.manifest(OptionalLong.empty()), 1 << 20)) {
      for (int k = Math.max(3, oracle.kmax() - 1); k <= oracle.kmax(); k++) {
        SmallTrusses all = new SmallTrusses(graph, k);
        StoredTruss stored = StoredTruss.at(reader.graph(), k, Deadline.NEVER);
        for (int trial = 0; trial < 4; trial++) {
          int[] query = random.ints(1 + trial % 3, 0, n).sorted().distinct().toArray();
          List<Integer> held = Arrays.stream(query).boxed().toList();
          int least = all.holding(held, n).stream().mapToInt(Set::size).min().orElse(n);
          for (int size = least - 1; size <= least + 1; size++) {
            Strategy strategy = Strategy.values()[random.nextInt(3)];
            Set<Set<Integer>> expected = Set.copyOf(all.holding(held, size));
            assertThat(search(stored, n, query, size, strategy, true)).isEqualTo(expected);
            assertThat(search(stored, n, query, size, strategy, false)).isEqualTo(expected);
          }
        }
      }
    }
  }

  private static Set<Set<Integer>> search(
      StoredTruss stored, int n, int[] query, int size, Strategy strategy, boolean relax) {
    WorkSpace space = new WorkSpace(1 << 28, Deadline.NEVER, "");
    Answers answers = new Answers(size, Long.MAX_VALUE, space);
    Problem problem = new Problem(stored, query, space, answers);
    ShrinkingTruss truss = problem.trussAmong(IntStream.range(0, n).toArray());
    for (int[] part : Parts.holding(truss, query)) {
      Subgraph within = truss.graph().ofTruss(part);
      assertThat(new BranchAndBound(problem, within, strategy, relax).run(Long.MAX_VALUE)).isTrue();
    }
    Set<Set<Integer>> found = new HashSet<>();
    for (Community answer : answers.inOrder()) {
      Set<Integer> vertices = new HashSet<>();
      answer.forEachVertex(vertices::add);
      found.add(vertices);
    }
    return found;
  }
}
