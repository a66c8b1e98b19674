package io.kingpost.search.bounded;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.BoundedQuery.Strategy;
import io.kingpost.Community;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.limit.Deadline;
import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.oracle.SmallTrusses;
import io.kingpost.search.bounded.Moat.Demand;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.StoredTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.WorkSpace;
import io.kingpost.store.Stores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bounds and the heuristic for several query vertices, against trying every vertex set. */
class JoiningTest {
  private static final int VERTICES = 14;
  private static final List<IndexReader> READERS = new ArrayList<>();
  private static final List<Case> CASES = new ArrayList<>();

  /** A query that has answers, with all of them. */
  private record Case(StoredTruss stored, int[] query, List<Set<Integer>> answers) {
    int least() {
      return answers.stream().mapToInt(Set::size).min().orElseThrow();
    }

    List<Set<Integer>> upTo(int size) {
      return answers.stream().filter(answer -> answer.size() <= size).toList();
    }

    Problem problem(int maxSize, long limit) {
      WorkSpace space = new WorkSpace(1 << 28, Deadline.NEVER, "");
      return new Problem(stored, query, space, new Answers(maxSize, limit, space));
    }
  }

  @BeforeAll
  static void drawCases(@TempDir Path folder) {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      SmallGraph graph = band(random, seed % 3);
      String location = OracleIndex.write(new Oracle(graph), folder.resolve("index" + seed));
      IndexFolder index = new IndexFolder(location, Stores.DEFAULT);
      IndexReader reader = new IndexReader(index, index.manifest(OptionalLong.empty()), 1 << 20);
      READERS.add(reader);
      for (int k = 3; k <= 5; k++) {
        SmallTrusses all = new SmallTrusses(graph, k);
        for (int size = 2; size <= 4; size++) {
          int[] query = random.ints(0, VERTICES).distinct().limit(size).sorted().toArray();
          List<Set<Integer>> answers = all.holding(Arrays.stream(query).boxed().toList(), VERTICES);
          if (!answers.isEmpty()) {
            CASES.add(new Case(StoredTruss.at(reader.graph(), k, Deadline.NEVER), query, answers));
          }
        }
      }
    }
    assertThat(CASES).hasSizeGreaterThan(100);
  }

  @AfterAll
  static void close() {
    READERS.forEach(IndexReader::close);
  }

  /** Vertices in a row, most of them joined to those close by. The first few are hubs. */
  private static SmallGraph band(Random random, int hubs) {
    List<List<String>> pairs = new ArrayList<>();
    for (int i = 0; i < VERTICES; i++) {
      for (int j = 0; j < i; j++) {
        if (i == j + 1 || random.nextDouble() < (j < hubs || i - j <= 3 ? 0.8 : 0.08)) {
          pairs.add(List.of(Integer.toString(i), Integer.toString(j)));
        }
      }
    }
    return SmallGraph.of(pairs);
  }

  private static ShrinkingTruss whole(Problem problem) {
    return problem.trussAmong(IntStream.range(0, VERTICES).toArray());
  }

  private static List<Subgraph> parts(Problem problem) {
    ShrinkingTruss truss = whole(problem);
    return Parts.holding(truss, problem.query()).stream().map(truss.graph()::ofTruss).toList();
  }

  private static Chosen chooseQuery(Problem problem, ShrinkingTruss truss) {
    Chosen chosen = new Chosen(truss, problem::maxSize, Deadline.NEVER);
    Arrays.stream(problem.query()).forEach(chosen::add);
    chosen.measure();
    return chosen;
  }

  private static List<Set<Integer>> found(Problem problem) {
    List<Set<Integer>> found = new ArrayList<>();
    for (Community answer : problem.answers().inOrder()) {
      Set<Integer> vertices = new HashSet<>();
      answer.forEachVertex(vertices::add);
      found.add(vertices);
    }
    return found;
  }

  @Test
  void everyAnswerMeetsEveryRingAndWindow() {
    Random random = new Random(0);
    int wideDemands = 0;
    for (Case tried : CASES) {
      Problem problem = tried.problem(tried.least() + random.nextInt(3), 1);
      ShrinkingTruss truss = whole(problem);
      Moat moat = new Moat(truss, chooseQuery(problem, truss));
      for (int start : tried.query) {
        assertThat(moat.tooWide(start)).isFalse();
        BitSet given = new BitSet();
        random.ints(random.nextInt(3), 0, VERTICES).forEach(given::set);
        for (moat.start(start, given); moat.spread(Long.MAX_VALUE); moat.admitRing()) {
          for (Demand demand : List.of(moat.ring(), moat.window())) {
            wideDemands += demand.least() > 1 ? 1 : 0;
            assertThat(tried.upTo(problem.maxSize()))
                .allMatch(
                    answer ->
                        Arrays.stream(demand.vertices()).filter(answer::contains).count()
                            >= demand.least());
          }
        }
      }
    }
    assertThat(wideDemands).isGreaterThan(100);
  }

  @Test
  void theRelaxationExcludesNoVertexOfAnAnswer() {
    int excluded = 0;
    for (Case tried : CASES) {
      Problem problem = tried.problem(tried.least(), 1);
      ShrinkingTruss truss = whole(problem);
      Chosen chosen = chooseQuery(problem, truss);
      assertThat(new Relaxation(truss, chosen, tried.query, 1 << 28).refutes(0)).isFalse();
      excluded += chosen.excluded().size();
      assertThat(tried.upTo(tried.least()))
          .allMatch(answer -> answer.stream().allMatch(chosen::hasRoomFor));
    }
    assertThat(excluded).isGreaterThan(100);
  }

  @Test
  void branchingWithCutsFindsEveryAnswer() {
    for (Case tried : CASES) {
      for (int size = tried.least() - 1; size <= tried.least() + 1; size++) {
        Problem problem = tried.problem(size, Long.MAX_VALUE);
        for (Subgraph part : parts(problem)) {
          new BranchAndBound(problem, part, Strategy.values()[size % 3], true).run(Long.MAX_VALUE);
        }
        assertThat(found(problem)).containsExactlyInAnyOrderElementsOf(tried.upTo(size));
      }
    }
  }

  @Test
  void annealingAloneFindsASmallestAnswer() {
    for (Case tried : CASES) {
      Problem problem = tried.problem(tried.least(), 1);
      parts(problem).forEach(part -> new Annealing(problem, part).run(HopSearch.QUICK));
      assertThat(found(problem)).singleElement().isIn(tried.upTo(tried.least()));
    }
  }
}
