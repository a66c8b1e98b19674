package io.kingpost.output.picture;

import io.kingpost.output.text.Escaping;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One way to colour a sketch.
 *
 * @param keys the lines of its legend
 * @param ofVertex the keys of each vertex, of which a shared vertex has several
 * @param ofEdge the key of each edge, or nothing if edges stay grey
 */
record Colouring(String name, List<Key> keys, int[][] ofVertex, int[] ofEdge) {
  static final String COMMUNITY = "community";
  static final String TRUSSNESS = "trussness";
  static final List<String> BUILT_IN = List.of(COMMUNITY, TRUSSNESS);

  static final String GREY = "#8b93a3";
  private static final String BLANK = "#ffffff";

  /** Colours for unordered things. The first ones differ most, also to colour-blind eyes. */
  private static final List<String> DISTINCT =
      List.of(
          "#2f6fd6", "#e8801a", "#12996f", "#cf3f86", "#7a52c7", "#b39a05", "#12a3c4", "#d2402f",
          "#6a9c1f", "#8c5a3c", "#27407f", "#d583d9");

  /** Colours for amounts. Lightness falls steadily, so the order survives grey print. */
  private static final List<String> ORDERED =
      List.of("#e0a526", "#86b13f", "#2fa37a", "#21889a", "#31669f", "#464096", "#4a1466");

  record Key(String colour, String caption) {}

  /** Once the colours run out, a community takes one that no community overlapping it has. */
  static Colouring byCommunity(Sketch sketch) {
    long[] memberships = sketch.memberships();
    List<Key> keys = new ArrayList<>();
    for (int result = 0; result < sketch.results(); result++) {
      long bit = 1L << result;
      long overlapping =
          Arrays.stream(memberships).filter(m -> (m & bit) != 0).reduce(0, (a, b) -> a | b);
      List<String> free = new ArrayList<>(DISTINCT);
      for (int other : Sketch.bitsOf(overlapping & (bit - 1))) {
        free.remove(keys.get(other).colour());
      }
      String inTurn = DISTINCT.get(result % DISTINCT.size());
      String colour = free.isEmpty() || free.contains(inTurn) ? inTurn : free.get(0);
      keys.add(new Key(colour, Integer.toString(result + 1)));
    }
    return new Colouring(
        COMMUNITY,
        keys,
        Arrays.stream(sketch.innermostMemberships()).mapToObj(Sketch::bitsOf).toArray(int[][]::new),
        sketch.links().stream().mapToInt(Sketch.Link::result).toArray());
  }

  /** Colours each edge by its trussness, and each vertex by the highest among its edges. */
  static Colouring byTrussness(Sketch sketch) {
    List<String> values = sketch.links().stream().map(link -> "" + link.trussness()).toList();
    List<Key> keys = new ArrayList<>();
    int[] ofEdge = ranges(values, keys);
    int[][] ofVertex = new int[sketch.vertices().length][1];
    for (int i = 0; i < ofEdge.length; i++) {
      for (int end : new int[] {sketch.links().get(i).from(), sketch.links().get(i).to()}) {
        ofVertex[end][0] = Math.max(ofVertex[end][0], ofEdge[i]);
      }
    }
    return new Colouring(TRUSSNESS, keys, ofVertex, ofEdge);
  }

  /** Colours each vertex by its value, where the empty string is none. */
  static Colouring byAttribute(String name, List<String> values, boolean numeric) {
    List<Key> keys = new ArrayList<>();
    int[] chosen = numeric ? ranges(values, keys) : categories(values, keys);
    int[][] ofVertex = new int[chosen.length][];
    Arrays.setAll(ofVertex, i -> new int[] {values.get(i).isEmpty() ? keys.size() : chosen[i]});
    if (values.contains("")) {
      keys.add(new Key(BLANK, "no value"));
    }
    return new Colouring(name, keys, ofVertex, new int[0]);
  }

  /**
   * Adds a key for each range of numbers, and returns the key of each value. The least number,
   * often 0, has a key of its own, and the other distinct numbers are shared out evenly.
   */
  private static int[] ranges(List<String> values, List<Key> keys) {
    TreeMap<BigDecimal, String> spellings = new TreeMap<>();
    values.stream().filter(v -> !v.isEmpty()).forEach(v -> spellings.put(new BigDecimal(v), v));
    List<Map.Entry<BigDecimal, String>> sorted = List.copyOf(spellings.entrySet());
    int count = Math.min(sorted.size(), ORDERED.size());
    List<BigDecimal> highest = new ArrayList<>();
    for (int key = 0, first = 0; key < count; key++) {
      int last = key == 0 ? 0 : key * (sorted.size() - 1) / (count - 1);
      String upTo = last == first ? "" : " to " + sorted.get(last).getValue();
      int shade = count == 1 ? ORDERED.size() / 2 : key * (ORDERED.size() - 1) / (count - 1);
      keys.add(new Key(ORDERED.get(shade), sorted.get(first).getValue() + upTo));
      highest.add(sorted.get(last).getKey());
      first = last + 1;
    }
    return values.stream()
        .map(value -> value.isEmpty() ? BigDecimal.ZERO : new BigDecimal(value))
        .mapToInt(number -> (int) highest.stream().filter(h -> h.compareTo(number) < 0).count())
        .toArray();
  }

  /** Adds a key for each of the commonest values and one for the rest, and returns each value's. */
  private static int[] categories(List<String> values, List<Key> keys) {
    Map<String, Integer> counts = new HashMap<>();
    values.stream().filter(v -> !v.isEmpty()).forEach(v -> counts.merge(v, 1, Integer::sum));
    List<String> commonest =
        counts.keySet().stream()
            .sorted()
            .sorted(Comparator.comparingInt(value -> -counts.getOrDefault(value, 0)))
            .limit(DISTINCT.size())
            .toList();
    IntStream.range(0, commonest.size())
        .forEach(
            i -> keys.add(new Key(DISTINCT.get(i), Escaping.TERMINAL.apply(commonest.get(i)))));
    if (counts.size() > commonest.size()) {
      keys.add(new Key(GREY, "other values"));
    }
    return values.stream()
        .mapToInt(value -> commonest.contains(value) ? commonest.indexOf(value) : commonest.size())
        .toArray();
  }

  String edgeColour(int edge) {
    return ofEdge.length == 0 ? GREY : keys.get(ofEdge[edge]).colour();
  }
}
