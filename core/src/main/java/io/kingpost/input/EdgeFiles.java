package io.kingpost.input;

import io.kingpost.KingpostException;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Opens graph files of any supported format. docs/input.md has the rules. */
public final class EdgeFiles {
  /** What an input begins with to name a table in Spark's catalog. */
  public static final String TABLE_PREFIX = "table:";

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
    check(inputs, options);
    List<FilePlan> plans = new ArrayList<>();
    Set<InputFile> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String input : inputs) {
      if (input.startsWith(TABLE_PREFIX)) {
        throw needsSpark(input, "a table in Spark's catalog");
      }
      List<FilePlan> found = plans(input, options, stores, names);
      requireOneKindOfTable(found);
      for (FilePlan plan : found) {
        if (seen.add(plan.file())) {
          plans.add(plan);
        }
      }
    }
    if (plans.isEmpty()) {
      throw empty(inputs.get(0), true);
    }
    return new FileSource(plans, splitBytes);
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

  private static String sparkFormat(String input, InputOptions options, Stores stores) {
    if (input.startsWith(TABLE_PREFIX)) {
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

  /**
   * Plans the files of one input.
   *
   * @param names those of the last file that was only a header, which Neo4j keeps apart from its
   *     rows; this updates them
   */
  private static List<FilePlan> plans(
      String input, InputOptions options, Stores stores, List<String> names) {
    boolean header = false;
    List<FilePlan> plans = new ArrayList<>();
    long bytes = 0;
    for (Store.Entry entry : InputPaths.resolve(input, stores)) {
      bytes += entry.bytes();
      for (InputFile file : InputFile.in(entry, stores)) {
        try {
          Head head = Head.of(file, stores);
          Optional<EdgeParser> parser = Format.parser(head, options, List.copyOf(names));
          if (parser.isPresent()) {
            plans.add(FilePlan.of(head.file(), parser.get(), options));
          } else if (!TableSniffer.loneHeader(head).isEmpty()) {
            header = true;
            names.clear();
            names.addAll(TableSniffer.loneHeader(head));
          }
        } catch (IOException e) {
          throw file.failure(e);
        }
      }
    }
    if (plans.isEmpty() && !header) {
      throw empty(input, bytes > 0);
    }
    return plans;
  }

  private static KingpostException empty(String input, boolean hasBytes) {
    return KingpostException.badInput(
        Stores.absolute(input)
            + (hasBytes
                ? " is empty but for a header, comments or blank lines. Give a file with edges."
                : " is empty, or is a pipe. Give a saved file with an edge on each line."));
  }

  /** A table of vertices in the same folder as the edges would otherwise pass for more edges. */
  private static void requireOneKindOfTable(List<FilePlan> plans) {
    for (FilePlan plan : plans) {
      List<String> header = plan.parser().unrecognisedHeader();
      if (header.isEmpty()) {
        continue;
      }
      for (FilePlan other : plans) {
        if (other.parser().hasHeader() && !other.parser().unrecognisedHeader().equals(header)) {
          throw KingpostException.badInput(
              plan.file().name()
                  + " has other columns ("
                  + Excerpt.of(header)
                  + ") than "
                  + other.file().name()
                  + ", and may not hold edges. Give the edge files one by one, or by a glob.");
        }
      }
      return;
    }
  }

  static KingpostException needsSpark(String input, String kind) {
    return KingpostException.badInput(
        input
            + " is "
            + kind
            + ", which only Spark reads. Use build or update --to with --engine spark, or export"
            + " it as CSV.");
  }
}
