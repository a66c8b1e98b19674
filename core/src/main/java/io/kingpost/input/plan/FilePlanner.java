package io.kingpost.input.plan;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.columnar.ParquetEdges;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.files.Signature;
import io.kingpost.input.files.TableLogs;
import io.kingpost.input.table.ColumnNames;
import io.kingpost.input.table.TableParser;
import io.kingpost.input.table.TableSniffer;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the files of some inputs, and plans how each is read. */
final class FilePlanner {
  private static final Pattern VERTEX_FILE =
      Pattern.compile("(.*[a-z][-_.])?(nodes|nodenames?|vertices|labels)(\\.\\w+)?");
  private static final String ONE_BY_ONE =
      ", and may not hold edges. Give the edge files by a glob or one by one, those of an archive as 'ARCHIVE!MEMBER'.";

  private final InputOptions options;
  private final Stores stores;
  private final boolean mayBeEmpty;
  private final TableLogs logs;

  /** Lines that tell the user which files were passed over. */
  final List<String> notes = Collections.synchronizedList(new ArrayList<>());

  /** The files as they were listed. */
  final List<Store.Entry> stored = new ArrayList<>();

  /** The files that one input stands for. */
  private record Source(String input, List<InputFile> files) {}

  /** A file with its encoding, and what will make its parser. */
  private record Draft(InputFile file, Supplier<EdgeParser> parser) {}

  FilePlanner(InputOptions options, Stores stores, boolean mayBeEmpty) {
    this.mayBeEmpty = mayBeEmpty;
    this.options = options;
    this.stores = stores;
    logs = new TableLogs(stores);
  }

  /** Returns at least one plan, unless the inputs may be empty. A file named twice is read once. */
  List<FilePlan> plan(List<String> inputs) {
    List<Source> sources = find(inputs);
    Set<List<String>> headers = new HashSet<>();
    TableSniffer tables;
    List<List<Draft>> drafts;
    // A part with few rows cannot show that "u,v" is its header. A later part can.
    do {
      tables = new TableSniffer(options, stores, headers);
      drafts = new ArrayList<>();
      for (Source source : sources) {
        drafts.add(draft(source, tables));
      }
    } while (tables.missedAHeader());

    Map<InputFile, FilePlan> plans = new LinkedHashMap<>();
    for (List<Draft> ofOneInput : drafts) {
      List<FilePlan> found =
          ofOneInput.stream()
              .map(draft -> FilePlan.of(draft.file(), draft.parser().get(), options))
              .toList();
      refuseTablesOfVertices(found);
      found.forEach(plan -> plans.putIfAbsent(plan.file(), plan));
    }
    if (plans.isEmpty() && !mayBeEmpty) {
      throw empty(inputs.get(0), true);
    }
    return List.copyOf(plans.values());
  }

  private List<Source> find(List<String> inputs) {
    InputPaths paths = new InputPaths(stores, options.paths(), notes::add);
    List<Source> sources = new ArrayList<>();
    for (String input : inputs) {
      InputPaths.Found found = paths.resolve(input);
      List<InputFile> files = new ArrayList<>();
      for (Store.Entry entry : found.files()) {
        if (mayBeEmpty
            && Stores.isLocal(entry.path())
            && !Files.isRegularFile(Path.of(entry.path()))) {
          // A pipe has size 0 whatever it holds.
          throw empty(input, false);
        }
      }
      stored.addAll(found.files());
      ReadAhead.forEach(
          found.files(),
          entry -> InputFile.in(entry, found.member(), stores, notes::add),
          (entry, in) -> files.addAll(in));
      if (!found.files().isEmpty()) {
        sources.add(new Source(input, files));
      }
    }
    if (sources.isEmpty()) {
      throw InputPaths.noneAccepted(inputs);
    }
    return sources;
  }

  private List<Draft> draft(Source source, TableSniffer tables) {
    List<Draft> drafts = new ArrayList<>();
    ReadAhead.forEach(
        source.files(),
        this::head,
        (file, head) -> {
          // Where the shell has expanded a glob, the parts of an export differ only in their
          // numbers.
          String export =
              source.files().size() > 1 ? source.input() : file.name().replaceAll("\\d+", "0");
          try {
            parser(head, tables, export)
                .ifPresent(parser -> drafts.add(new Draft(head.file(), parser)));
          } catch (IOException e) {
            throw file.failure(e);
          }
        });
    if (drafts.isEmpty() && !tables.hasLoneHeader() && !mayBeEmpty) {
      throw empty(source.input(), source.files().stream().anyMatch(file -> file.bytes() > 0));
    }
    return drafts;
  }

  private Head head(InputFile file) {
    try {
      return Head.of(file, stores, options.ids().encoding());
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  private Optional<Supplier<EdgeParser>> parser(Head head, TableSniffer tables, String export)
      throws IOException {
    String columnar =
        options.columnarFormat() != null && head.text().length > 0
            ? options.columnarFormat()
            : Signature.columnar(head.text());
    if (columnar == null) {
      return Format.draft(head, options, tables, export);
    }
    logs.refuseFileOfTable(head.file().path());
    if (!columnar.equals("parquet")) {
      throw EdgeFiles.needsSpark(head.file().name(), columnar);
    }
    return ParquetEdges.of(head.file(), stores, options, tables);
  }

  /** A table of vertices in the same folder as the edges would otherwise pass for more edges. */
  private void refuseTablesOfVertices(List<FilePlan> found) {
    boolean chosen = options.sourceColumn() != null && options.targetColumn() != null;
    List<FilePlan> headed =
        found.stream()
            .filter(plan -> !header(plan).isEmpty())
            .collect(
                Collectors.toMap(
                    FilePlanner::header, plan -> plan, (first, later) -> first, LinkedHashMap::new))
            .values()
            .stream()
            .toList();
    for (FilePlan plan : headed) {
      if (headed.size() > 1 && !chosen && ColumnNames.ofEnds(header(plan)).isEmpty()) {
        throw KingpostException.badInput(
            plan.file().name()
                + " has other columns ("
                + Excerpt.of(header(plan))
                + ") than "
                + headed.get(headed.get(0).equals(plan) ? 1 : 0).file().name()
                + ONE_BY_ONE);
      }
    }
    List<FilePlan> lists =
        found.stream()
            .filter(plan -> plan.parser() instanceof TableParser && header(plan).isEmpty())
            .filter(plan -> VERTEX_FILE.matcher(plan.file().baseName()).matches())
            .toList();
    if (!lists.isEmpty() && lists.size() < found.size()) {
      throw KingpostException.badInput(
          lists.get(0).file().name() + " is named as a list of vertices" + ONE_BY_ONE);
    }
  }

  private static List<String> header(FilePlan plan) {
    return plan.parser() instanceof TableParser table ? table.header() : List.of();
  }

  private static KingpostException empty(String input, boolean hasBytes) {
    boolean standard = input.equals(InputPaths.STANDARD_INPUT);
    return KingpostException.badInput(
        (standard ? "Standard input" : Stores.absolute(input))
            + (hasBytes
                ? " is empty but for a header, comments or blank lines. Give a file with edges."
                : standard
                    ? " is empty. Pipe edges into it."
                    : " is empty, or is a pipe. Give a saved file with edges, or - for standard input."));
  }
}
