package io.kingpost.cli;

import io.kingpost.oracle.Oracle;
import io.kingpost.oracle.OracleIndex;
import io.kingpost.oracle.SmallGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Small indexes for tests of the command. */
final class Indexes {
  /** Ids that each output could take for something else. */
  static final List<String> AWKWARD_IDS =
      List.of(
          "<script>alert(1)</script>",
          "</svg><img src=x onerror=alert(1)>",
          "]]>&amp;'",
          "=1+1",
          "+1",
          "-5",
          "-k",
          "@ada",
          "\"quoted\", and; more",
          "tab\there",
          "line\r\nbreak",
          "\033[2Jwipe",
          "\\x1b[2Jwipe",
          "c1\u009b31m",
          "nul\0\ufffe",
          "turn\u202eback",
          "back\\slash\\n",
          "#hash",
          "%percent",
          "007",
          "12.0",
          "Zoë 李雷 😀");

  private Indexes() {}

  /** K4 on a to d with the triangle c d e on it; the triangle a x y; and the loose edge y z. */
  static String small(Path folder) {
    return of(SmallGraph.parse("a-b-c-d c-d-e a-x-y y-z"), folder);
  }

  /** One clique of {@link #AWKWARD_IDS}. */
  static SmallGraph awkwardGraph() {
    return SmallGraph.of(
        AWKWARD_IDS.stream().flatMap(a -> AWKWARD_IDS.stream().map(b -> List.of(a, b))).toList());
  }

  /** A strip of triangles on the vertices from 0, which is one community at k = 3. */
  static SmallGraph strip(int vertices) {
    List<List<String>> pairs = new ArrayList<>();
    for (int v = 1; v < vertices; v++) {
      pairs.add(List.of("" + (v - 1), "" + v));
      pairs.add(List.of("" + Math.max(0, v - 2), "" + v));
    }
    return SmallGraph.of(pairs);
  }

  static String of(SmallGraph graph, Path folder) {
    return OracleIndex.write(new Oracle(graph), folder);
  }
}
