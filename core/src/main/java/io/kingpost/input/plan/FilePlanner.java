package io.kingpost.input.plan;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.table.TableParser;
import io.kingpost.input.table.TableSniffer;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Plans how each file is read. What one table of an input shows is applied to the others. */
final class FilePlanner {
  private static final Pattern VERTEX_FILE =
      Pattern.compile("(.*[a-z][-_.])?(nodes|nodenames?|vertices|labels)(\\.\\w+)?");

  private final InputOptions options;
  private final Stores stores;
  private final boolean mayBeEmpty;
  private final Map<InputFile, FilePlan> plans = new LinkedHashMap<>();
  private final List<String> inputs = new ArrayList<>();

  /** The names in the last file that held only a header. Neo4j stores headers that way. */
  private List<String> loneHeader = List.of();

  /** A plan, and the start of the file's first row. */
  private record Draft(InputFile stored, FilePlan plan, String firstRow) {}

  FilePlanner(InputOptions options, Stores stores, boolean mayBeEmpty) {
    this.mayBeEmpty = mayBeEmpty;
    this.options = options;
    this.stores = stores;
  }

  /** Plans a file, a folder or a glob. A file that is named twice is read once. */
  void add(String input) {
    inputs.add(input);
    List<Draft> drafts = new ArrayList<>();
    long bytes = 0;
    for (Store.Entry entry : InputPaths.resolve(input, stores)) {
      if (mayBeEmpty
          && Stores.isLocal(entry.path())
          && !Files.isRegularFile(Path.of(entry.path()))) {
        // A pipe has size 0 whatever it holds.
        throw empty(input, false);
      }
      bytes += entry.bytes();
      for (InputFile file : InputFile.in(entry, stores)) {
        draft(file, options).ifPresent(drafts::add);
      }
    }
    if (drafts.isEmpty() && loneHeader.isEmpty() && !mayBeEmpty) {
      throw empty(input, bytes > 0);
    }
    List<FilePlan> found = withSharedHeaders(drafts);
    requireOneKindOfTable(found);
    refuseVertexFile(found);
    found.forEach(plan -> plans.putIfAbsent(plan.file(), plan));
  }

  /** Returns the plans: at least one, unless the inputs may be empty. */
  List<FilePlan> plans() {
    if (plans.isEmpty() && !mayBeEmpty) {
      throw empty(inputs.get(0), true);
    }
    return List.copyOf(plans.values());
  }

  private Optional<Draft> draft(InputFile file, InputOptions with) {
    try {
      Head head = Head.of(file, stores);
      Optional<EdgeParser> parser = Format.parser(head, with, loneHeader);
      if (parser.isEmpty()) {
        List<String> names = TableSniffer.loneHeader(head);
        loneHeader = names.isEmpty() ? loneHeader : names;
        return Optional.empty();
      }
      String firstRow = Excerpt.printable(head.firstLine("#%"), 1000);
      return Optional.of(new Draft(file, FilePlan.of(head.file(), parser.get(), with), firstRow));
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  /** A part with few rows or none cannot show that "u,v" is its header. Another part can. */
  private List<FilePlan> withSharedHeaders(List<Draft> drafts) {
    Set<String> headers = new HashSet<>();
    drafts.stream()
        .filter(draft -> draft.plan().parser().hasHeader())
        .forEach(draft -> headers.add(draft.firstRow()));
    List<FilePlan> found = new ArrayList<>();
    for (Draft draft : drafts) {
      if (draft.plan().parser().hasHeader() || !headers.contains(draft.firstRow())) {
        found.add(draft.plan());
      } else {
        draft(draft.stored(), options.withHeader()).ifPresent(again -> found.add(again.plan()));
      }
    }
    return found;
  }

  /** A table of vertices in the same folder as the edges would otherwise pass for more edges. */
  private static void requireOneKindOfTable(List<FilePlan> found) {
    Optional<FilePlan> doubtful =
        found.stream().filter(plan -> !plan.parser().unrecognisedHeader().isEmpty()).findFirst();
    if (doubtful.isEmpty()) {
      return;
    }
    List<String> header = doubtful.get().parser().unrecognisedHeader();
    for (FilePlan other : found) {
      if (other.parser().hasHeader() && !other.parser().unrecognisedHeader().equals(header)) {
        throw KingpostException.badInput(
            doubtful.get().file().name()
                + " has other columns ("
                + Excerpt.of(header)
                + ") than "
                + other.file().name()
                + ", and may not hold edges. Give the edge files one by one, or by a glob.");
      }
    }
  }

  /** With no header, only its name shows that "nodes.csv" in an archive holds no edges. */
  private static void refuseVertexFile(List<FilePlan> found) {
    List<FilePlan> lists =
        found.stream()
            .filter(plan -> plan.parser() instanceof TableParser && !plan.parser().hasHeader())
            .filter(plan -> VERTEX_FILE.matcher(plan.file().baseName()).matches())
            .toList();
    if (!lists.isEmpty() && lists.size() < found.size()) {
      throw KingpostException.badInput(
          lists.get(0).file().name()
              + " is named as a list of vertices, and may not hold edges. Give the edge files one by one, or by a glob.");
    }
  }

  private static KingpostException empty(String input, boolean hasBytes) {
    return KingpostException.badInput(
        Stores.absolute(input)
            + (hasBytes
                ? " is empty but for a header, comments or blank lines. Give a file with edges."
                : " is empty, or is a pipe. Give a saved file with an edge on each line."));
  }
}
