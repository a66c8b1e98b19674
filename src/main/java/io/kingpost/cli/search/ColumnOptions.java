package io.kingpost.cli.search;

import io.kingpost.KingpostException;
import io.kingpost.Measures;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Show;
import io.kingpost.output.table.DelimitedAnswer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose what is reported about each result. */
final class ColumnOptions {
  private static final List<String> OF_EVERY_RESULT =
      List.of(
          "result", "k", "vertex_count", "edge_count", "density", "id", "parent", "fingerprint");
  private static final List<String> OF_MEASURES =
      List.of("diameter", "min_diameter", "max_diameter", "clustering");

  @Option(names = "--measures", description = "Adds each result's diameter and clustering.")
  boolean measures;

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "NAME",
      description = "The columns of tsv or csv, such as id,parent,k,density.")
  List<String> columns = new ArrayList<>();

  /** Refuses columns that this search would not fill, given the names that it adds. */
  void check(OutputFormat format, Show show, List<String> added) {
    if (!columns.isEmpty() && !isDelimited(format)) {
      throw KingpostException.badInput("--columns needs --output tsv or --output csv.");
    }
    if (measures && format.needsSearch()) {
      throw KingpostException.badInput("--measures needs --output table, json, tsv or csv.");
    }
    List<String> known = new ArrayList<>(OF_EVERY_RESULT);
    known.addAll(added);
    known.addAll(measures ? OF_MEASURES : List.of());
    known.addAll(DelimitedAnswer.columnsOf(show));
    for (String column : columns) {
      if (!known.contains(column)) {
        throw KingpostException.badInput(
            "--columns: '"
                + column
                + "' "
                + whyMissing(column)
                + ". This search has "
                + String.join(", ", known)
                + ".");
      }
    }
  }

  private static String whyMissing(String column) {
    for (Show show : Show.values()) {
      if (DelimitedAnswer.columnsOf(show).contains(column)) {
        return "needs --show " + show.name().toLowerCase(Locale.ROOT);
      }
    }
    return OF_MEASURES.contains(column) ? "needs --measures" : "is no column";
  }

  /** Returns whether measures were asked for that the default columns leave out. */
  boolean hidesMeasures(OutputFormat format) {
    return measures && columns.isEmpty() && isDelimited(format);
  }

  private static boolean isDelimited(OutputFormat format) {
    return format == OutputFormat.TSV || format == OutputFormat.CSV;
  }

  static Map<String, @Nullable Object> fieldsOf(Measures measures) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("diameter", measures.diameter().isPresent() ? measures.minDiameter() : null);
    fields.put("min_diameter", measures.minDiameter());
    fields.put("max_diameter", measures.maxDiameter());
    fields.put("clustering", measures.clustering());
    return fields;
  }
}
