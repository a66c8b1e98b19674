package io.kingpost.input.plan;

import io.kingpost.KingpostException;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.RawId;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.files.Signature;
import io.kingpost.input.files.TableLogs;
import io.kingpost.input.text.Encoding;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Opens graph files of any supported format. docs/input.md has the rules. */
public final class EdgeFiles {

  private EdgeFiles() {}

  /**
   * Finds the files and works out what each is, reading only its start.
   *
   * @param inputs files, folders and globs; a file that is named twice is read once
   * @param splitBytes about how much of an uncompressed, line-based file one split holds
   * @throws KingpostException if an input is missing, empty, unreadable or ambiguous, or if only
   *     Spark can read it
   */
  public static EdgeSource open(
      List<String> inputs, InputOptions options, Stores stores, long splitBytes) {
    return open(inputs, options, stores, splitBytes, false);
  }

  /** As {@link #open}, for lists of changes: on a quiet day they hold no edge. */
  public static EdgeSource openMaybeEmpty(
      List<String> inputs, InputOptions options, Stores stores, long splitBytes) {
    return open(inputs, options, stores, splitBytes, true);
  }

  private static EdgeSource open(
      List<String> inputs,
      InputOptions options,
      Stores stores,
      long splitBytes,
      boolean mayBeEmpty) {
    check(inputs, options);

    for (String input : inputs) {
      if (input.startsWith(InputPaths.TABLE_PREFIX)) {
        throw needsSpark(input, "table");
      }
    }
    FilePlanner planner = new FilePlanner(options, stores, mayBeEmpty);
    return new FileSource(
        planner.plan(inputs),
        inputs.contains(InputPaths.STANDARD_INPUT) ? List.of() : planner.stored,
        planner.notes,
        splitBytes,
        mayBeEmpty);
  }

  /**
   * Returns "parquet", "orc" or "table" if the inputs are of a kind that Spark has its own reader
   * for. Each input is judged by its first file that is not empty.
   *
   * @throws KingpostException if an input is missing, or if such inputs are mixed with others
   */
  public static Optional<String> sparkFormat(
      List<String> inputs, InputOptions options, Stores stores) {
    check(inputs, options);
    Map<String, String> inputByFormat = new LinkedHashMap<>();
    InputPaths paths = new InputPaths(stores, options.paths(), note -> {});
    for (String input : inputs) {
      sparkFormat(input, options, paths, stores)
          .ifPresent(format -> inputByFormat.putIfAbsent(format, input));
    }
    if (inputByFormat.size() > 1) {
      throw KingpostException.badInput(
          String.join(" and ", inputByFormat.values())
              + " cannot be read together. Give only Parquet, only ORC, only tables, or only text files.");
    }
    return inputByFormat.keySet().stream().filter(format -> !format.isEmpty()).findFirst();
  }

  /** Returns an id without the spaces around it, as it would be read from a file. */
  public static String trimmed(String id) {
    return RawId.trimmed(id).toString();
  }

  /** Returns an empty text for other formats, and nothing for an input with no bytes to read. */
  private static Optional<String> sparkFormat(
      String input, InputOptions options, InputPaths paths, Stores stores) {
    if (input.startsWith(InputPaths.TABLE_PREFIX)) {
      return Optional.of("table");
    }
    String given = options.columnarFormat();
    return paths.resolve(input).files().stream()
        .filter(file -> file.bytes() > 0)
        .findFirst()
        .map(
            file ->
                given != null
                    ? given
                    : Objects.toString(Signature.columnar(Head.storedStart(file, stores)), ""));
  }

  /**
   * Returns the paths of the Parquet or ORC files that an input stands for.
   *
   * @throws KingpostException if it is missing, or belongs to a table whose files hold deleted rows
   *     too
   */
  public static List<String> columnarFiles(
      String input, InputOptions options, Stores stores, Consumer<String> notes) {
    List<String> files =
        new InputPaths(stores, options.paths(), notes)
            .resolve(input).files().stream()
                .filter(file -> file.bytes() > 0)
                .map(Store.Entry::path)
                .toList();
    files.forEach(new TableLogs(stores)::refuseFileOfTable);
    return files;
  }

  private static void check(List<String> inputs, InputOptions options) {
    if (inputs.isEmpty()) {
      throw KingpostException.badInput("There is no input. Give a file, a folder or a glob.");
    }
    if (options.format() != null && options.columnarFormat() == null) {
      Format.named(options.format());
    }
    if (options.ids().encoding() != null) {
      Encoding.named(options.ids().encoding());
    }
    if ((options.weightColumn() == null) != (options.minWeight() == null)) {
      throw KingpostException.badInput("--weight-column and --min-weight go together. Give both.");
    }
    if (options.minWeight() != null && options.minWeight().isNaN()) {
      throw KingpostException.badInput("--min-weight must be a number, and is NaN.");
    }
  }

  /** Returns the refusal, where there is no Spark, of an input of a {@link #sparkFormat}. */
  public static KingpostException needsSpark(String input, String format) {
    String kind =
        format.equals("table")
            ? "a table in Spark's catalog"
            : format.equals("orc") ? "ORC" : "Parquet";
    return KingpostException.badInput(
        input
            + " is "
            + kind
            + ", which only Spark reads. Use build or update --to with --engine spark, or export"
            + " it as CSV.");
  }
}
