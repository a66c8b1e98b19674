package io.kingpost.input.formats;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.RawId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The vertices that a file declares, and whether their labels can stand for them. */
final class Labels implements GraphSyntax.Listener {

  /** Each vertex's label by its key, or an empty text if it has none. */
  private final HashMap<String, String> byKey = new HashMap<>();

  private final HashSet<String> used = new HashSet<>();

  /** Why the labels cannot stand for the vertices, and where that showed. */
  private @Nullable String obstacle;

  private long obstacleLine;

  @Override
  public void vertex(String key, @Nullable String text, long line) throws FormatException {
    String label = text == null ? "" : RawId.trimmed(text).toString();
    String earlier = byKey.putIfAbsent(key, label);
    if (earlier != null && !earlier.equals(label)) {
      throw new FormatException(
          line,
          "the vertex "
              + Excerpt.of(key)
              + " is declared twice, with different labels. Give each vertex an id of its own.");
    }
    boolean usable = earlier != null || (!label.isEmpty() && used.add(label));
    if (!usable && obstacle == null) {
      obstacle =
          label.isEmpty()
              ? "the vertex " + Excerpt.of(key) + " has no label"
              : "the label " + Excerpt.of(label) + " is used twice";
      obstacleLine = line;
    }
  }

  @Override
  public void edge(String source, String target, @Nullable String weight, long line) {}

  /** The pass that reads the edges reports it. */
  @Override
  public void bad(long line, String reason) {}

  private boolean standForVertices() {
    return obstacle == null && !used.isEmpty();
  }

  /** Returns a vertex's id; null if that would be its label, and it is not declared. */
  @Nullable String idOf(String key) {
    return standForVertices() ? byKey.get(key) : key;
  }

  /** Tells the user why labels that are there go unused. */
  void explain(Intake intake) {
    if (obstacle != null && !used.isEmpty()) {
      intake.remarks.add(
          obstacleLine, obstacle + ", so vertices go by their ids and not their labels");
    }
  }

  /** Returns whether reading 12.0 as 12 suits every vertex, and joins no two. */
  boolean areDistinctIntegers() {
    Set<String> values = new HashSet<>();
    for (String name : standForVertices() ? used : byKey.keySet()) {
      RawId id = RawId.trimmed(name);
      boolean integer = id.isInteger();
      id.to = id.integerEnd();
      if (!integer || !values.add(id.toString())) {
        return false;
      }
    }
    return true;
  }
}
