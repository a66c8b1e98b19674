package io.kingpost.input.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the names of columns suggest. They support a choice of ends, and do not make it. */
public final class ColumnNames {
  /** Names of the two ends, the surest first: a source, its target, and so on. */
  private static final String[] ENDS =
      """
      startid endid source target src dst from to source destination source dest src dest src tgt
      src trg src target origin destination origin dest orig dest sender receiver sender recipient
      follower followee citing cited caller callee payer payee buyer seller parent child head tail
      subject object start end
      """
          .split("\\s");

  /** What may stand beside the name of an end, as in "FromNodeId" or "id_src". */
  private static final List<String> AFFIXES =
      List.of("", "id", "node", "nodeid", "vertex", "vertexid", "user", "userid");

  /** Words that name a column of vertices far more often than a vertex. */
  private static final String NOUNS =
      "id|node|vertex|name|user|person|friend|following|(co)?author|actor|character|gene|protein|employee|manager|customer|product|item|account|member|page|col(umn)?|entity|neighbou?r|ego|alter|first|second|label";

  private static final String ATTRIBUTES =
      "weight|value|count|score|frequency|rating|amount|distance|cost|date|time(stamp)?|year|type|sign|trussness|lat|lon|port";

  private static final Pattern NEO4J_END = Pattern.compile("^.*:(start|end)_id.*|^_(start|end)$");
  private static final Pattern NOT_OF_KEY = Pattern.compile("(?s)\\(.*|[^\\p{L}\\p{Nd}]");

  private ColumnNames() {}

  /** Returns the two columns whose names say that they are source and target, or none. */
  public static List<Integer> ofEnds(List<String> names) {
    List<String> keys = names.stream().map(ColumnNames::key).toList();
    for (int i = 0; i < ENDS.length; i += 2) {
      for (String affix : AFFIXES) {
        int source = Math.max(keys.indexOf(ENDS[i] + affix), keys.indexOf(affix + ENDS[i]));
        int target = source < 0 ? -1 : keys.indexOf(keys.get(source).replace(ENDS[i], ENDS[i + 1]));
        if (target >= 0) {
          return List.of(source, target);
        }
      }
    }
    return List.of();
  }

  /** Returns whether two names are a pair, as "node_1" and "node_2", or "src_ip" and "dst_ip". */
  static boolean areAlike(String first, String second) {
    String a = key(first);
    String b = key(second);
    return !isRowNumber(first) && (leadsTo(a, b) || leadsTo(b, a));
  }

  private static boolean leadsTo(String a, String b) {
    IntStream ends = IntStream.range(0, ENDS.length / 2);
    return ends.anyMatch(i -> a.replace(ENDS[2 * i], ENDS[2 * i + 1]).equals(b))
        || List.of(a.replace('1', '2'), a.replace('0', '1'), a.replaceFirst("a$", "b")).contains(b)
        || List.of("u v", "i j").contains(a + " " + b);
  }

  /** Returns the first of two cells that read as names, as "Gene A" and "Gene B" do; or -1. */
  static int firstOfTwo(List<String> cells) {
    for (int i = 0; i < Math.min(cells.size(), 16); i++) {
      String a = cells.get(i);
      Stream<String> twins = cells.stream().skip(i + 1L).filter(b -> areAlike(a, b));
      if (twins.anyMatch(
          b -> hasNoun(b) || (a + " " + b).matches("\\D{3,}(1\\D*2\\D*|[ _][bB]|B)"))) {
        return i;
      }
    }
    return cells.stream().limit(2).allMatch(ColumnNames::hasNoun) ? 0 : -1;
  }

  static boolean hasNoun(String name) {
    return words(name).stream()
        .anyMatch(word -> word.matches(NOUNS) || List.of(ENDS).contains(word));
  }

  static boolean isRowNumber(String name) {
    return key(name).matches("|unnamed0|indexlevel0|index|idx|row(id|number)?|no|nr|edgeid");
  }

  static boolean isAttribute(String name) {
    return words(name).stream().anyMatch(word -> word.matches(ATTRIBUTES));
  }

  /** Returns the words of a name such as "creationDate" or "edge_weight", in lower case. */
  public static List<String> words(String name) {
    String spaced = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    return List.of(spaced.split("[^\\p{L}]+"));
  }

  /** Returns a name's letters and digits in lower case, without what Neo4j puts around its own. */
  static String key(String name) {
    String plain = NEO4J_END.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("$1$2id");
    return NOT_OF_KEY.matcher(plain).replaceAll("");
  }
}
