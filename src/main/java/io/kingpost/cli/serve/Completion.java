package io.kingpost.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.Snapshot;
import io.kingpost.graph.IdOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vertices whose id or label begins with a text, by binary search. Labels match in any
 * case. Ids match as typed, in lower case, in upper case and capitalised. Safe to share among
 * threads.
 */
final class Completion {
  private static final Pattern START_OF_INTEGER = Pattern.compile("-|-?[1-9]\\d*|0");

  /** A file of labels may name many vertices that the graph lacks. */
  private static final int MOST_LABELS_TRIED = 10_000;

  private record Label(String text, String id) {}

  private final Map<String, String> labels;
  private final List<Label> byText;

  Completion(@Nullable Map<String, String> labels) {
    this.labels = labels == null ? Map.of() : labels;
    byText =
        this.labels.entrySet().stream()
            .map(label -> new Label(label.getValue(), label.getKey()))
            .sorted(
                Comparator.comparing(Label::text, String.CASE_INSENSITIVE_ORDER)
                    .thenComparing(Label::id))
            .toList();
  }

  /** Returns the reply's fields: the vertex of exactly that id, then labels, then other ids. */
  Map<String, ?> find(Snapshot snapshot, String text, int limit) {
    Set<String> found = new LinkedHashSet<>();
    if (snapshot.contains(text)) {
      found.add(snapshot.normalize(text));
    }
    addLabels(snapshot, text, limit, found);
    Ids ids = new Ids(snapshot, limit, found);
    if (text.isEmpty()) {
      ids.addFrom(0, text);
    } else {
      ids.addIntegers(text);
      String lower = text.toLowerCase(Locale.ROOT);
      int second = lower.offsetByCodePoints(0, 1);
      String capital =
          lower.substring(0, second).toUpperCase(Locale.ROOT) + lower.substring(second);
      List.of(text, lower, capital, text.toUpperCase(Locale.ROOT)).forEach(ids::addTexts);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("vertices", found.stream().map(this::describe).toList());
    fields.put("snapshot", snapshot.number());
    return fields;
  }

  private Map<String, String> describe(String id) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("id", id);
    fields.put("label", labels.getOrDefault(id, id));
    return fields;
  }

  private void addLabels(Snapshot snapshot, String text, int limit, Set<String> found) {
    int first =
        firstWhere(0, byText.size(), i -> byText.get(i).text().compareToIgnoreCase(text) >= 0);
    for (Label label : byText.subList(first, Math.min(byText.size(), first + MOST_LABELS_TRIED))) {
      if (found.size() >= limit || !label.text().regionMatches(true, 0, text, 0, text.length())) {
        return;
      } else if (snapshot.contains(label.id())) {
        found.add(label.id());
      }
    }
  }

  /** Returns the first position that passes a test which all later ones pass too, or the end. */
  private static int firstWhere(int from, int end, IntPredicate test) {
    int low = from;
    for (int high = end; low < high; ) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Searches a snapshot's ids: first its integers by value, then its other ids by their bytes. */
  private static final class Ids {
    private final Snapshot snapshot;
    private final int limit;
    private final Set<String> found;
    private final int integers;

    Ids(Snapshot snapshot, int limit, Set<String> found) {
      this.snapshot = snapshot;
      this.limit = limit;
      this.found = found;
      integers =
          firstWhere(
              0,
              snapshot.vertexCount(),
              vertex -> {
                byte[] id = snapshot.id(vertex).getBytes(UTF_8);
                return !IdOrder.isPlainInteger(id, 0, id.length);
              });
    }

    /** The integers that begin with 12 are a run for each length: 12, 120 to 129, and so on. */
    void addIntegers(String start) {
      if (integers == 0 || !START_OF_INTEGER.matcher(start).matches()) {
        return;
      }
      boolean negative = start.startsWith("-");
      int longest = snapshot.id(negative ? 0 : integers - 1).length();
      for (int more = 0; start.length() + more <= longest && found.size() < limit; more++) {
        byte[] least = (start + (negative ? "9" : "0").repeat(more)).getBytes(UTF_8);
        addFrom(
            firstWhere(
                0, integers, v -> IdOrder.compare(snapshot.id(v).getBytes(UTF_8), least) >= 0),
            start);
      }
    }

    void addTexts(String start) {
      byte[] least = start.getBytes(UTF_8);
      addFrom(
          firstWhere(
              integers,
              snapshot.vertexCount(),
              vertex -> Arrays.compareUnsigned(snapshot.id(vertex).getBytes(UTF_8), least) >= 0),
          start);
    }

    void addFrom(int first, String start) {
      for (int vertex = first; vertex < snapshot.vertexCount() && found.size() < limit; vertex++) {
        if (!snapshot.id(vertex).startsWith(start)) {
          return;
        }
        found.add(snapshot.id(vertex));
      }
    }
  }
}
