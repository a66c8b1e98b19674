package io.kingpost.pipeline.ingest;

import io.kingpost.KingpostException;
import io.kingpost.graph.IdList;
import io.kingpost.input.IdRules;
import io.kingpost.input.vertices.VertexFiles;
import io.kingpost.store.Stores;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a build leaves out of the graph that it reads, in this order.
 *
 * @param minCount edges that fewer rows give, in either direction
 * @param excluded these vertices
 * @param maxDegree the vertices that then have more neighbours
 */
public record Filters(int minCount, IdList excluded, int maxDegree) {
  /** Leaves out nothing. */
  public static final Filters NONE =
      new Filters(1, new IdList.Builder().build(), Integer.MAX_VALUE);

  public Filters {
    if (minCount < 1 || maxDegree < 1) {
      throw KingpostException.badInput(
          (minCount < 1 ? "minCount()" : "maxDegree()")
              + " must be at least 1, not "
              + Math.min(minCount, maxDegree)
              + ".");
    }
  }

  /** Returns a text that is the same for the same filters. */
  public String identity() {
    return minCount
        + " "
        + maxDegree
        + " "
        + IntStream.range(0, excluded.size()).mapToLong(excluded::hash).sum();
  }

  public Filters withMinCount(int count) {
    return new Filters(count, excluded, maxDegree);
  }

  public Filters withMaxDegree(int degree) {
    return new Filters(minCount, excluded, degree);
  }

  /** Excludes the vertices in a file of one id a line. As in edges, among integers 12.0 is 12. */
  public Filters excluding(String file, Stores stores) {
    return excluding(file, stores, IdRules.DEFAULT);
  }

  /** The same, in the encoding and with the folding of the edges' ids. */
  public Filters excluding(String file, Stores stores, IdRules rules) {
    List<String> listed = new ArrayList<>();
    VertexFiles.forEachId(file, stores, rules, listed::add);
    Pattern integer = Pattern.compile("(0|-?[1-9]\\d*+)(\\.0++)?");
    boolean integers = listed.stream().allMatch(integer.asMatchPredicate());
    IdList.Builder ids = new IdList.Builder();
    listed.forEach(
        id -> ids.add(IdList.of(integers ? integer.matcher(id).replaceFirst("$1") : id), 0));
    return new Filters(minCount, ids.build(), maxDegree);
  }
}
