package io.kingpost.index.read;

import io.kingpost.KingpostException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Names the ids that are not in the graph, with the vertices that the user may have meant. */
public final class UnknownVertices {
  /** These two keep a failed search cheap. Every unknown id is still named. */
  private static final int MOST_COMPARED = 30_000;

  private static final int MOST_HELPED = 8;

  private static final int MOST_SUGGESTED = 3;
  private static final int LETTERS_PER_EDIT = 3;
  private static final int MOST_EDITS = 2;
  private static final int FAR = Integer.MAX_VALUE;
  private static final Pattern NUMBER = Pattern.compile("[+]?0*(\\d+)(\\.0+)?");

  private record Match(int distance, String shown) {}

  private final String given;
  private final String key;
  private final char[] letters;
  private final LevenshteinDistance edits;
  private final TreeSet<Match> matches =
      new TreeSet<>(Comparator.comparingInt(Match::distance).thenComparing(Match::shown));

  private UnknownVertices(String given) {
    this.given = given;
    key = keyOf(given);
    letters = sortedLetters(key);
    // A number that differs in one digit is another vertex, and no slip of the pen.
    boolean number = NUMBER.matcher(key).matches();
    edits =
        new LevenshteinDistance(number ? 0 : Math.min(MOST_EDITS, key.length() / LETTERS_PER_EDIT));
  }

  /**
   * Returns the failure for some unknown ids.
   *
   * @param ids gives the id of each vertex below {@code vertexCount}
   * @param labels the display names of vertices, by id
   */
  public static KingpostException failure(
      List<String> unknown, int vertexCount, IntFunction<String> ids, Map<String, String> labels) {
    List<UnknownVertices> all = unknown.stream().distinct().map(UnknownVertices::new).toList();
    for (UnknownVertices one : all.subList(0, Math.min(all.size(), MOST_HELPED))) {
      one.compareWithIds(vertexCount, ids);
      labels.forEach(
          (id, label) -> {
            int distance = one.distanceTo(keyOf(label));
            if (distance != FAR && isVertex(id, vertexCount, ids)) {
              one.offer(distance, id, ", labelled " + label);
            }
          });
    }
    StringJoiner message =
        new StringJoiner(", ", all.size() == 1 ? "Unknown vertex " : "Unknown vertices ", ".");
    all.forEach(one -> message.add(one.describe()));
    boolean lost = all.stream().allMatch(one -> one.matches.isEmpty());
    return KingpostException.unknownVertex(
        message + (lost ? " 'kingpost edges' lists the ids." : ""));
  }

  /** Looks up the plain spellings, and compares with the names that are nearest in id order. */
  private void compareWithIds(int count, IntFunction<String> ids) {
    for (String spelling : List.of(key, key.toUpperCase(Locale.ROOT))) {
      if (isVertex(spelling, count, ids)) {
        offer(0, spelling, "");
      }
    }
    // The empty id would come after all plain integers, and before all names.
    int firstName = Graph.rank("", count, ids);
    int centred = Graph.rank(given, count, ids) - MOST_COMPARED / 2;
    int from = Math.max(firstName, Math.min(centred, count - MOST_COMPARED));
    for (int vertex = from; vertex < count && vertex - from < MOST_COMPARED; vertex++) {
      String id = ids.apply(vertex);
      offer(distanceTo(keyOf(id)), id, "");
    }
  }

  private static boolean isVertex(String id, int count, IntFunction<String> ids) {
    int rank = Graph.rank(id, count, ids);
    return rank < count && ids.apply(rank).equals(id);
  }

  /** Takes away what people overlook: case, Unicode form, spaces, and a number's padding. */
  private static String keyOf(String text) {
    String key = Normalizer.normalize(text.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    boolean padded = key.startsWith("0") || key.startsWith("+") || key.contains(".");
    return padded && NUMBER.matcher(key).matches() ? NUMBER.matcher(key).replaceFirst("$1") : key;
  }

  private static char[] sortedLetters(String text) {
    char[] sorted = text.toCharArray();
    Arrays.sort(sorted);
    return sorted;
  }

  /**
   * Returns the edits to another key. Next best are its letters reordered, and then a longer key.
   */
  private int distanceTo(String other) {
    if (edits.getThreshold() == 0) {
      return key.equals(other) ? 0 : FAR;
    }
    if (Math.abs(other.length() - key.length()) <= edits.getThreshold()) {
      int distance = edits.apply(key, other);
      if (distance >= 0) {
        return distance;
      } else if (other.length() == key.length() && Arrays.equals(letters, sortedLetters(other))) {
        return MOST_EDITS;
      }
    }
    return other.contains(key) ? MOST_EDITS + other.length() : FAR;
  }

  private void offer(int distance, String id, String note) {
    if (distance != FAR) {
      matches.add(new Match(distance, "'" + id + "'" + note));
      if (matches.size() > MOST_SUGGESTED) {
        matches.pollLast();
      }
    }
  }

  private String describe() {
    StringJoiner meant = new StringJoiner(" or ", " (did you mean ", "?)").setEmptyValue("");
    matches.forEach(match -> meant.add(match.shown));
    return "'" + given + "'" + meant;
  }
}
