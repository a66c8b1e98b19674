package io.kingpost.input.table;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold an edge, counted from 0.
 *
 * @param weight -1 unless edges are filtered by weight
 */
public record EdgeColumns(int source, int target, int weight) implements Serializable {
  /** Names of the two ends, the surest first, in lower case and without punctuation. */
  private static final String[][] ENDS = {
    {"startid", "endid"},
    {"source", "target"},
    {"src", "dst"},
    {"from", "to"},
    {"start", "end"},
    {"source", "destination"},
    {"source", "dest"},
    {"src", "dest"},
    {"src", "tgt"},
    {"src", "trg"},
    {"src", "target"},
    {"origin", "destination"},
    {"origin", "dest"},
    {"sender", "receiver"},
    {"sender", "recipient"},
    {"follower", "followee"},
    {"citing", "cited"},
    {"caller", "callee"},
    {"parent", "child"},
    {"head", "tail"},
    {"subject", "object"}
  };

  /** What may stand beside the name of an end, as in "FromNodeId" or "id_src". */
  private static final List<String> AFFIXES =
      List.of("", "id", "node", "nodeid", "vertex", "vertexid", "name", "label", "user", "userid");

  private static final List<String> ROW_NUMBERS =
      List.of(
          "",
          "unnamed0",
          "indexlevel0",
          "index",
          "idx",
          "row",
          "rowid",
          "rownumber",
          "no",
          "nr",
          "edgeid");
  private static final List<String> ATTRIBUTES =
      List.of(
          """
          weight value count score frequency rating amount distance cost date time timestamp year
          type sign trussness lat lon
          """
              .split("\\s"));

  /**
   * Chooses columns by the options, and where they are silent by the columns' names.
   *
   * @param input what to call the table in a message
   * @throws KingpostException if an option names no column, or the names leave the choice open
   */
  public static EdgeColumns choose(List<String> names, InputOptions options, String input) {
    int source = find(names, options.sourceColumn(), "--source-column", input);
    int target = find(names, options.targetColumn(), "--target-column", input);
    int weight = find(names, options.weightColumn(), "--weight-column", input);
    if (source < 0 || target < 0) {
      int[] ends = byName(names).or(() -> byStem(names)).orElse(null);
      if (ends == null
          || (source >= 0 && source != ends[0] && source != ends[1])
          || (target >= 0 && target != ends[0] && target != ends[1])) {
        ends = byElimination(names, Math.max(source, target), weight, input);
      }
      source = source >= 0 ? source : ends[0] == target ? ends[1] : ends[0];
      target = target >= 0 ? target : ends[1] == source ? ends[0] : ends[1];
    }
    return checked(source, target, weight, input);
  }

  /** As {@link #choose}, where the order of the columns is no sign of which are the ends. */
  public static EdgeColumns chooseByName(List<String> names, InputOptions options, String input) {
    EdgeColumns columns = choose(names, options, input);
    boolean chosen = options.sourceColumn() != null || options.targetColumn() != null;
    if (!chosen
        && byName(names).or(() -> byStem(names)).isEmpty()
        && candidates(names, -1, columns.weight()).size() > 2) {
      throw open(names, input);
    }
    return columns;
  }

  static EdgeColumns checked(int source, int target, int weight, String input) {
    if (source == target || weight == source || weight == target) {
      throw KingpostException.badInput(
          input
              + ": column "
              + (1 + (source == target ? source : weight))
              + " is given two roles. Give --source-column, --target-column and --weight-column"
              + " different columns.");
    }
    return new EdgeColumns(source, target, weight);
  }

  /** Returns the column that an option names, or -1 if it is not given. */
  public static int find(List<String> names, @Nullable String wanted, String option, String input) {
    if (wanted == null) {
      return -1;
    }
    int position = position(wanted);
    if (position >= 0 && position < names.size()) {
      return position;
    }
    List<Integer> matches = new ArrayList<>();
    for (int pass = 0; pass < 2 && matches.isEmpty(); pass++) {
      for (int i = 0; i < names.size(); i++) {
        String name = names.get(i).strip();
        if (pass == 0
            ? name.equals(wanted)
            : name.equalsIgnoreCase(wanted.strip()) || isNeo4jName(name, wanted)) {
          matches.add(i);
        }
      }
    }
    if (matches.size() == 1) {
      return matches.get(0);
    }
    throw KingpostException.badInput(
        input
            + (matches.isEmpty() ? " has no column " : " has more than one column ")
            + Excerpt.of(wanted)
            + ". Give "
            + option
            + " a position from 1 to "
            + names.size()
            + ", or one of "
            + Excerpt.of(names)
            + ".");
  }

  /** Neo4j writes "weight:float" in a header, and "properties.weight" is its place in JSON. */
  private static boolean isNeo4jName(String name, String wanted) {
    return name.regionMatches(true, 0, wanted + ":", 0, wanted.length() + 1)
        || name.equals("properties." + wanted);
  }

  /** Returns the column, from 0, of a position from 1; or -1 for a name. */
  static int position(String text) {
    return text.matches("[1-9][0-9]{0,5}") ? Integer.parseInt(text) - 1 : -1;
  }

  /** Returns the columns whose names say that they are source and target. */
  public static Optional<int[]> byName(List<String> names) {
    List<String> keys = keys(names);
    for (String[] pair : ENDS) {
      // "start" and "end" alone are more often times, and count only where nothing else could be
      // meant.
      if (pair[0].equals("start") && byStem(names).isPresent()) {
        continue;
      }
      for (String affix : AFFIXES) {
        for (boolean after : new boolean[] {true, false}) {
          int source = keys.indexOf(after ? pair[0] + affix : affix + pair[0]);
          int target = source < 0 ? -1 : keys.indexOf(after ? pair[1] + affix : affix + pair[1]);
          if (target >= 0) {
            return Optional.of(new int[] {source, target});
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the first two columns named alike, such as "node_1" and "node_2", or "src_ip" and
   * "dst_ip".
   */
  static Optional<int[]> byStem(List<String> names) {
    List<String> keys = keys(names);
    int limit = Math.min(keys.size(), 64);
    for (int i = 0; i < limit; i++) {
      if (isAttribute(names.get(i))) {
        continue;
      }
      for (int j = i + 1; j < limit; j++) {
        if (areAlike(keys.get(i), keys.get(j)) && (i == 0 || !hasTwoCandidatesBefore(names, i))) {
          return Optional.of(new int[] {i, j});
        }
      }
    }
    return Optional.empty();
  }

  /** In "user, friend, extra1, extra2" the numbered columns are not the ends. */
  private static boolean hasTwoCandidatesBefore(List<String> names, int column) {
    return candidates(names.subList(0, column), -1, -1).size() >= 2;
  }

  private static boolean areAlike(String a, String b) {
    if (a.isEmpty() || ROW_NUMBERS.contains(a)) {
      return false;
    }
    for (String[] pair : ENDS) {
      if (a.contains(pair[0]) && a.replace(pair[0], pair[1]).equals(b)) {
        return true;
      }
    }
    return a.equals(b)
        || a.replace('1', '2').equals(b)
        || a.replace('0', '1').equals(b)
        || (a.endsWith("a") && b.equals(a.substring(0, a.length() - 1) + "b"))
        || (a.equals("u") && b.equals("v"))
        || (a.equals("i") && b.equals("j"));
  }

  /** Returns the two columns that are left once row numbers and attributes are set aside. */
  private static int[] byElimination(List<String> names, int given, int weight, String input) {
    List<Integer> left = candidates(names, given, weight);
    if (left.size() >= 3 && given < 0 && key(names.get(left.get(0))).equals("id")) {
      // The number of the edge, or of its first end.
      left.clear();
    }
    if (names.size() == 2) {
      left = List.of(0, 1);
    }
    if (left.size() == 2 || (left.size() > 2 && given < 0 && left.get(1) == left.get(0) + 1)) {
      return new int[] {left.get(0), left.get(1)};
    }
    throw open(names, input);
  }

  static KingpostException open(List<String> names, String input) {
    return KingpostException.badInput(
        input
            + ": cannot tell which of the columns "
            + Excerpt.of(names)
            + " are the two ends of an edge. Give --source-column and --target-column.");
  }

  private static List<Integer> candidates(List<String> names, int given, int weight) {
    List<Integer> left = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      boolean aside = ROW_NUMBERS.contains(key(names.get(i))) || isAttribute(names.get(i));
      if (i == given || (i != weight && !aside)) {
        left.add(i);
      }
    }
    return left;
  }

  /** Returns whether a word, such as "src", names an end. */
  static boolean isEnd(String word) {
    return Arrays.stream(ENDS).anyMatch(pair -> pair[0].equals(word) || pair[1].equals(word));
  }

  /**
   * Beside two other columns, "from" and "to" may say when a tie held. Call this if they hold
   * times.
   *
   * @throws KingpostException if such names alone chose these columns
   */
  public void refusePeriod(List<String> names, InputOptions options, String input) {
    if (names.size() >= 4
        && options.sourceColumn() == null
        && options.targetColumn() == null
        && words(names.get(source)).stream().anyMatch(word -> word.matches("from|start"))) {
      throw open(names, input);
    }
  }

  private static boolean isAttribute(String name) {
    for (String word : words(name)) {
      if (ATTRIBUTES.contains(word)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the words of a name such as "creationDate" or "edge_weight", in lower case. */
  static List<String> words(String name) {
    String spaced = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    return List.of(spaced.split("[^\\p{L}]+"));
  }

  private static List<String> keys(List<String> names) {
    List<String> keys = new ArrayList<>();
    for (String name : names) {
      keys.add(key(name));
    }
    return keys;
  }

  /** Returns a name's letters and digits in lower case, without what Neo4j puts around its own. */
  static String key(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.contains(":start_id") || lower.equals("_start")) {
      return "startid";
    } else if (lower.contains(":end_id") || lower.equals("_end")) {
      return "endid";
    }
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < lower.length() && lower.charAt(i) != '('; i++) {
      if (Character.isLetterOrDigit(lower.charAt(i))) {
        key.append(lower.charAt(i));
      }
    }
    return key.toString();
  }
}
