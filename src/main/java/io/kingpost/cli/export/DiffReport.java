package io.kingpost.cli.export;

import static io.kingpost.export.TableColumn.Type.INT;
import static io.kingpost.export.TableColumn.Type.TEXT;
import static io.kingpost.export.TableColumn.optional;
import static io.kingpost.export.TableColumn.required;
import static java.util.Objects.requireNonNull;

import io.kingpost.diff.Change;
import io.kingpost.diff.Diff;
import io.kingpost.diff.Keys;
import io.kingpost.export.CellWriter;
import io.kingpost.export.CommunitiesAtK;
import io.kingpost.export.TableColumn;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.table.Summary;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.JsonValues;
import io.kingpost.output.text.Output;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Diff} as JSON, as rows, or for people. */
final class DiffReport {
  /** A row is one community of a change, or one vertex that it added or removed. */
  static final List<TableColumn> COLUMNS =
      List.of(
          required("number", INT),
          required("change", TEXT),
          required("role", TEXT),
          optional("community", INT),
          optional("key", TEXT),
          optional("vertex", TEXT));

  /** How many communities or vertices of a list people are shown. */
  private static final int SHOWN = 12;

  /** The old or the new communities, with their keys if keys are in use. */
  private record Role(String name, CommunitiesAtK communities, @Nullable Keys keys) {}

  private final Diff diff;
  private final int k;
  private final Role from;
  private final Role to;

  DiffReport(Diff diff, int k, @Nullable Keys oldKeys) {
    this.diff = diff;
    this.k = k;
    from = new Role("from", diff.before().communities(), oldKeys);
    to =
        new Role(
            "to",
            diff.after().communities(),
            oldKeys == null ? null : oldKeys.carriedThrough(diff));
  }

  /** Returns the snapshots, and the number of changes of each kind. */
  Map<String, @Nullable Object> summary() {
    Map<String, Long> counts = new LinkedHashMap<>();
    Stream.of(Change.Kind.values()).forEach(kind -> counts.put(kind.toString(), 0L));
    diff.changes().forEach(change -> counts.merge(change.kind().toString(), 1L, Long::sum));
    counts.put("unchanged", (long) diff.unchanged());
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("from", diff.before().snapshot());
    fields.put("to", diff.after().snapshot());
    fields.put("k", k);
    fields.put("counts", counts);
    return fields;
  }

  void writeNewKeys(CellWriter out) {
    requireNonNull(to.keys).write(out);
  }

  void print(OutputFormat format, Output out) {
    if (format == OutputFormat.JSON) {
      printJson(out);
    } else if (format == OutputFormat.TABLE) {
      printForPeople(out);
    } else {
      writeRows(new DelimitedCells(COLUMNS, diff.after().graph(), format, out));
    }
  }

  void writeRows(CellWriter out) {
    for (int i = 0; i < diff.changes().size(); i++) {
      Change change = diff.changes().get(i);
      int number = i + 1;
      Function<String, CellWriter> row =
          role -> out.number(number).text(change.kind().toString()).text(role);
      writeCommunities(change.from(), from, row);
      writeCommunities(change.to(), to, row);
      diff.added(i).forEach(id -> row.apply("added").none().none().text(id));
      diff.removed(i).forEach(id -> row.apply("removed").none().none().text(id));
    }
  }

  private static void writeCommunities(
      int[] communities, Role role, Function<String, CellWriter> row) {
    for (int community : communities) {
      CellWriter out = row.apply(role.name).number(role.communities.id(community));
      (role.keys == null ? out.none() : out.text(role.keys.of(community))).none();
    }
  }

  private void printJson(Output out) {
    out.text("{\"changes\":[");
    for (int i = 0; i < diff.changes().size(); i++) {
      Change change = diff.changes().get(i);
      out.text(i == 0 ? "{" : ",{").text("\"change\":\"").text(change.kind().toString()).ascii('"');
      printJson(change.from(), from, out);
      printJson(change.to(), to, out);
      printList("added", diff.added(i).map(Escaping.JSON::apply), out);
      printList("removed", diff.removed(i).map(Escaping.JSON::apply), out);
      out.ascii('}');
    }
    JsonValues.writeFields(out.ascii(']'), summary());
    out.text("}\n");
  }

  private static void printJson(int[] communities, Role role, Output out) {
    printList(
        role.name,
        IntStream.of(communities).map(role.communities::id).mapToObj(Integer::toString),
        out);
    if (role.keys != null) {
      Stream<String> keys = IntStream.of(communities).mapToObj(role.keys::of);
      printList(role.name + "_keys", keys.map(Escaping.JSON::apply), out);
    }
  }

  private static void printList(String name, Stream<String> elements, Output out) {
    out.text(",\"").text(name).text("\":[");
    for (Iterator<String> each = elements.iterator(); each.hasNext(); ) {
      out.text(each.next()).text(each.hasNext() ? "," : "");
    }
    out.ascii(']');
  }

  private void printForPeople(Output out) {
    for (int i = 0; i < diff.changes().size(); i++) {
      Change change = diff.changes().get(i);
      out.text(change.kind().toString()).ascii('\n');
      printLine("from", names(change.from(), from), out);
      printLine("to", names(change.to(), to), out);
      printLine("added", diff.added(i), out);
      printLine("removed", diff.removed(i), out);
    }
    Summary.write(summary(), OutputFormat.TABLE, out.text(diff.changes().isEmpty() ? "" : "\n"));
  }

  private static Stream<String> names(int[] communities, Role role) {
    return IntStream.of(communities)
        .mapToObj(
            community ->
                role.communities.id(community)
                    + (role.keys == null ? "" : " (" + role.keys.of(community) + ")"));
  }

  private static void printLine(String name, Stream<String> items, Output out) {
    StringJoiner line = new StringJoiner(", ");
    long count = 0;
    for (Iterator<String> each = items.iterator(); each.hasNext(); count++) {
      String item = each.next();
      if (count < SHOWN) {
        line.add(Escaping.TERMINAL.apply(item));
      }
    }
    if (count > 0) {
      out.text("  ").text(name).text(" ".repeat(9 - name.length())).text(line.toString());
      out.text(count > SHOWN ? " and " + (count - SHOWN) + " more\n" : "\n");
    }
  }
}
