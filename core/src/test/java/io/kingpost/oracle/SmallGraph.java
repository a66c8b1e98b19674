package io.kingpost.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A simple graph whose vertices are numbered in id order, as an index numbers them.
 *
 * @param ids by vertex
 */
public record SmallGraph(List<String> ids, SortedSet<Edge> edges) {
  private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]*");

  /** Plain integers by value, then other ids by their bytes. */
  public static final Comparator<String> ID_ORDER =
      (a, b) -> {
        boolean integerA = INTEGER.matcher(a).matches();
        boolean integerB = INTEGER.matcher(b).matches();
        if (integerA && integerB) {
          return new BigInteger(a).compareTo(new BigInteger(b));
        }
        return integerA == integerB
            ? Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8))
            : Boolean.compare(integerB, integerA);
      };

  /** Parses edges such as "a-b b-c c-a". A longer chain, "a-b-c-d", stands for a clique. */
  public static SmallGraph parse(String cliques) {
    List<List<String>> pairs = new ArrayList<>();
    for (String clique : cliques.strip().split("\\s+")) {
      String[] ids = clique.split("-");
      for (int i = 0; i < ids.length; i++) {
        for (int j = 0; j < i; j++) {
          pairs.add(List.of(ids[i], ids[j]));
        }
      }
    }
    return of(pairs);
  }

  /** Makes the graph of pairs of ids, dropping loops and repeats. */
  public static SmallGraph of(Collection<List<String>> pairs) {
    List<List<String>> kept = pairs.stream().filter(p -> !p.get(0).equals(p.get(1))).toList();
    List<String> ids = kept.stream().flatMap(List::stream).distinct().sorted(ID_ORDER).toList();
    Map<String, Integer> numbers = new HashMap<>();
    ids.forEach(id -> numbers.put(id, numbers.size()));
    SortedSet<Edge> edges = new TreeSet<>();
    kept.forEach(p -> edges.add(Edge.of(numbers.get(p.get(0)), numbers.get(p.get(1)))));
    return new SmallGraph(ids, edges);
  }

  public int vertexCount() {
    return ids.size();
  }

  /** Returns each edge as its two ids, in id order. */
  public List<List<String>> pairs() {
    return edges.stream().map(this::pair).toList();
  }

  public List<String> pair(Edge edge) {
    return List.of(ids.get(edge.src()), ids.get(edge.dst()));
  }

  /** Returns the two ends of each edge, one after the other. */
  public int[] ends() {
    return edges.stream().flatMapToInt(edge -> IntStream.of(edge.src(), edge.dst())).toArray();
  }

  /** Writes the edges as tab-separated lines, and returns the file. */
  public Path write(Path file) {
    try {
      return Files.write(file, pairs().stream().map(pair -> String.join("\t", pair)).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
