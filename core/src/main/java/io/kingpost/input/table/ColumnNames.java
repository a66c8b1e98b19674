package io.kingpost.input.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the names of columns suggest. They support a choice of ends, which {@link EndsRule} makes.
 */
public final class ColumnNames {
  /** Names of the two ends, the surest first, in lower case and without punctuation. */
  private static final List<String[]> ENDS =
      Stream.of(
              """
              startid/endid source/target src/dst from/to source/destination source/dest src/dest
              src/tgt src/trg src/target origin/destination origin/dest orig/dest sender/receiver
              sender/recipient follower/followee citing/cited caller/callee parent/child head/tail
              subject/object start/end
              """
                  .split("\\s"))
          .map(pair -> pair.split("/"))
          .toList();

  /** What may stand beside the name of an end, as in "FromNodeId" or "id_src". */
  private static final List<String> AFFIXES =
      List.of("", "id", "node", "nodeid", "vertex", "vertexid", "name", "label", "user", "userid");

  private static final Pattern NOT_OF_KEY = Pattern.compile("(?s)\\(.*|[^\\p{L}\\p{Nd}]");
  private static final Pattern ROW_NUMBER =
      Pattern.compile("|unnamed0|indexlevel0|index|idx|row(id|number)?|no|nr|edgeid");
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "weight|value|count|score|frequency|rating|amount|distance|cost|date|time(stamp)?|year|type|sign|trussness|lat|lon|port");

  private ColumnNames() {}

  /** Returns the columns whose names say that they are source and target. */
  public static Optional<int[]> ofEnds(List<String> names) {
    List<String> keys = names.stream().map(ColumnNames::key).toList();
    for (String[] pair : ENDS) {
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

  /** Returns whether two names are a pair, as "node_1" and "node_2", or "src_ip" and "dst_ip". */
  static boolean areAlike(String first, String second) {
    return !isRowNumber(first)
        && (leadsTo(key(first), key(second)) || leadsTo(key(second), key(first)));
  }

  private static boolean leadsTo(String a, String b) {
    return ENDS.stream()
            .anyMatch(pair -> a.contains(pair[0]) && a.replace(pair[0], pair[1]).equals(b))
        || a.replace('1', '2').equals(b)
        || a.replace('0', '1').equals(b)
        || a.replaceFirst("a$", "b").equals(b)
        || List.of("u v", "i j").contains(a + " " + b);
  }

  /** Returns whether a name is that of a vertex and no more, as "node1" is and "bank1" is not. */
  static boolean isVertex(String name) {
    return key(name).matches("(node|vertex|user|person)?(id)?[12ab]?(id)?|[uv]");
  }

  static boolean isRowNumber(String name) {
    return ROW_NUMBER.matcher(key(name)).matches();
  }

  static boolean isAttribute(String name) {
    return words(name).stream().anyMatch(ATTRIBUTE.asMatchPredicate());
  }

  /** Returns whether a word, such as "src", names an end. */
  static boolean isEnd(String word) {
    return ENDS.stream().anyMatch(pair -> pair[0].equals(word) || pair[1].equals(word));
  }

  /** Returns the words of a name such as "creationDate" or "edge_weight", in lower case. */
  public static List<String> words(String name) {
    String spaced = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    return List.of(spaced.split("[^\\p{L}]+"));
  }

  /** Returns a name's letters and digits in lower case, without what Neo4j puts around its own. */
  public static String key(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.contains(":start_id") || lower.equals("_start")) {
      return "startid";
    } else if (lower.contains(":end_id") || lower.equals("_end")) {
      return "endid";
    }
    return NOT_OF_KEY.matcher(lower).replaceAll("");
  }
}
