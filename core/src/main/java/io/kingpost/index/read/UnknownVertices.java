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
  private static final int MOST_COMPARED = 1_000_000;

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
    List<UnknownVertices> helped = all.subList(0, Math.min(all.size(), MOST_HELPED));
    // Integer ids come first in id order, so the last ids are the names.
    for (int vertex = Math.max(0, vertexCount - MOST_COMPARED); vertex < vertexCount; vertex++) {
      String id = ids.apply(vertex);
      String idKey = keyOf(id);
      String label = labels.get(id);
      String labelKey = label == null ? "" : keyOf(label);
      for (UnknownVertices one : helped) {
        one.offer(one.distanceTo(idKey), id, "");
        if (label != null) {
          one.offer(one.distanceTo(labelKey), id, ", labelled " + label);
        }
      }
    }
    StringJoiner message =
        new StringJoiner(", ", all.size() == 1 ? "Unknown vertex " : "Unknown vertices ", ".");
    all.forEach(one -> message.add(one.describe()));
    boolean lost = all.stream().allMatch(one -> one.matches.isEmpty());
    return KingpostException.unknownVertex(
        message + (lost ? " 'kingpost edges' lists the ids." : ""));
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
