package io.kingpost.input;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the input. Whatever is null is worked out from the files.
 *
 * @param format a format's name, such as "csv" or "metis"
 * @param sourceColumn a name, or a position from 1
 * @param targetColumn a name, or a position from 1
 * @param header whether a table's first row names its columns
 * @param delimiter one character, or a name such as "tab" or "space"
 * @param skipBadLines whether a bad line is counted and passed over instead of ending the read
 * @param weightColumn a name, or a position from 1; goes with {@code minWeight}
 * @param minWeight edges of less weight are left out; negative infinity has weights read and
 *     checked, and leaves out none
 * @param cells further columns, by name or position, that the sink gets of each row
 */
public record InputOptions(
    @Nullable String format,
    @Nullable String sourceColumn,
    @Nullable String targetColumn,
    @Nullable Boolean header,
    @Nullable String delimiter,
    boolean skipBadLines,
    @Nullable String weightColumn,
    @Nullable Double minWeight,
    IdRules ids,
    List<String> cells,
    PathFilter paths)
    implements Serializable {
  /** Works everything out from the files, and stops at the first bad line. */
  public static final InputOptions DEFAULT =
      new InputOptions(null, null, null, null, null, false, null, null);

  public InputOptions {
    cells = List.copyOf(cells);
  }

  /** Reads every file, and only the ends and weight of each row, with ids as they are written. */
  public InputOptions(
      @Nullable String format,
      @Nullable String sourceColumn,
      @Nullable String targetColumn,
      @Nullable Boolean header,
      @Nullable String delimiter,
      boolean skipBadLines,
      @Nullable String weightColumn,
      @Nullable Double minWeight) {
    this(
        format,
        sourceColumn,
        targetColumn,
        header,
        delimiter,
        skipBadLines,
        weightColumn,
        minWeight,
        IdRules.DEFAULT,
        List.of(),
        PathFilter.ALL);
  }

  /** Returns these options with other rules for ids. */
  public InputOptions withIds(IdRules rules) {
    return changed(copy -> copy.ids = rules);
  }

  /** Returns these options with further columns to read, from the files that a filter accepts. */
  public InputOptions withCells(List<String> columns, PathFilter filter) {
    return changed(copy -> copy.cells = columns).changed(copy -> copy.paths = filter);
  }

  /** Returns these options with other ends. They may be one column if there are cells. */
  public InputOptions withEnds(@Nullable String source, @Nullable String target) {
    return changed(copy -> copy.source = source).changed(copy -> copy.target = target);
  }

  /** Returns these options with another weight column and minimum. */
  public InputOptions withWeight(@Nullable String column, @Nullable Double least) {
    return changed(copy -> copy.weight = column).withMinWeight(least);
  }

  /** Returns these options with another minimum weight. */
  public InputOptions withMinWeight(@Nullable Double least) {
    return changed(copy -> copy.least = least);
  }

  /** Returns these options for a table that has a header. */
  public InputOptions withHeader() {
    return changed(copy -> copy.headed = true);
  }

  /** The options that a copy may change. They begin as these. */
  private final class Copy {
    @Nullable String source = sourceColumn;
    @Nullable String target = targetColumn;
    @Nullable String weight = weightColumn;
    @Nullable Double least = minWeight;
    @Nullable Boolean headed = header;
    IdRules ids = ids();
    List<String> cells = cells();
    PathFilter paths = paths();
  }

  private InputOptions changed(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new InputOptions(
        format,
        copy.source,
        copy.target,
        copy.headed,
        delimiter,
        skipBadLines,
        copy.weight,
        copy.least,
        copy.ids,
        copy.cells,
        copy.paths);
  }

  /** Returns every column that an option gives, by its name or position. */
  public List<String> columns() {
    Stream<String> given = Stream.of(sourceColumn, targetColumn, weightColumn);
    return Stream.concat(given.filter(Objects::nonNull), cells.stream()).toList();
  }

  /**
   * Returns whether edges are filtered by the one weight that a format has.
   *
   * @param present whether this file has weights
   */
  public boolean weighs(boolean present) throws FormatException {
    String wanted = weightColumn;
    if (wanted != null && !present) {
      throw new FormatException(
          "its edges have no weights. Leave out --weight-column and --min-weight.");
    } else if (wanted != null && !wanted.matches("(?i)weight|value|3")) {
      throw new FormatException(
          "it has no column " + Excerpt.of(wanted) + ". Give --weight-column weight.");
    }
    return wanted != null;
  }

  /** Returns whether an option names columns or a header, which only a table has. */
  public boolean describesTable() {
    return sourceColumn != null || targetColumn != null || header != null;
  }

  /** Returns "parquet" or "orc" if the format is one of those. */
  public @Nullable String columnarFormat() {
    return format != null && format.matches("(?i)parquet|orc")
        ? format.toLowerCase(Locale.ROOT)
        : null;
  }
}
