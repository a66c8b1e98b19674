package io.kingpost.input.plan;

import io.kingpost.KingpostException;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.RawId;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.files.Signature;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.util.List;
import java.util.Optional;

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
    FilePlanner planner = new FilePlanner(options, stores, mayBeEmpty);
    for (String input : inputs) {
      if (input.startsWith(InputPaths.TABLE_PREFIX)) {
        throw needsSpark(input, "table");
      }
      planner.add(input);
    }
    return new FileSource(planner.plans(), splitBytes, mayBeEmpty);
  }

  /**
   * Returns "parquet", "orc" or "table" if the inputs are of a kind that only Spark reads. Each
   * input is judged by its first file that is not empty.
   *
   * @throws KingpostException if an input is missing, or if such inputs are mixed with others
   */
  public static Optional<String> sparkFormat(
      List<String> inputs, InputOptions options, Stores stores) {
    check(inputs, options);
    String format = sparkFormat(inputs.get(0), options, stores);
    for (String input : inputs.subList(1, inputs.size())) {
      if (!sparkFormat(input, options, stores).equals(format)) {
        throw KingpostException.badInput(
            inputs.get(0)
                + " and "
                + input
                + " cannot be read together. Give only Parquet, only ORC, only tables, or only"
                + " text files.");
      }
    }
    return format.isEmpty() ? Optional.empty() : Optional.of(format);
  }

  /** Returns an id without the spaces around it, as it would be read from a file. */
  public static String trimmed(String id) {
    return RawId.trimmed(id).toString();
  }

  private static String sparkFormat(String input, InputOptions options, Stores stores) {
    if (input.startsWith(InputPaths.TABLE_PREFIX)) {
      return "table";
    }
    List<Store.Entry> entries = InputPaths.resolve(input, stores);
    if (options.columnarFormat() != null) {
      return options.columnarFormat();
    }
    for (Store.Entry entry : entries) {
      if (entry.bytes() > 0) {
        String format = Signature.columnar(Head.storedStart(entry, stores));
        return format == null ? "" : format;
      }
    }
    return "";
  }

  /**
   * Returns the paths of the Parquet or ORC files that an input stands for.
   *
   * @throws KingpostException if it is missing, or is a table whose log says which files count
   */
  public static List<String> columnarFiles(String input, Stores stores) {
    InputPaths.refuseLoggedTable(input, stores);
    return InputPaths.resolve(input, stores).stream()
        .filter(file -> file.bytes() > 0)
        .map(Store.Entry::path)
        .toList();
  }

  private static void check(List<String> inputs, InputOptions options) {
    if (inputs.isEmpty()) {
      throw KingpostException.badInput("There is no input. Give a file, a folder or a glob.");
    }
    if (options.format() != null && options.columnarFormat() == null) {
      Format.named(options.format());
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
