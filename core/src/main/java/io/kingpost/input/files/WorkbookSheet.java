package io.kingpost.input.files;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.Limits;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.XmlScanner;
import io.kingpost.store.Store;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * A sheet of an xlsx workbook, presented as tab-separated text so that the rules for tables apply
 * to it. Every cell is quoted.
 */
public record WorkbookSheet(String name) implements Member {
  private static final String READ_ME = "(?i)read[ _-]?me";

  private static final int MAX_ROWS = 1 << 20;
  private static final double EXACT_NUMBERS = 1e15;
  private static final Pattern NOT_CODES = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].");

  /**
   * Returns the sheet that is asked for, or else the only one with cells, or the one named for
   * edges.
   */
  static WorkbookSheet choose(
      Store store, Store.Entry file, List<ZipMember> parts, @Nullable String wanted)
      throws IOException {
    checkLimits(store, file, parts);
    List<String> names = new ArrayList<>();
    try (ReadableWorkbook book = book(store, file.path())) {
      for (Sheet sheet : book.getSheets().toList()) {
        try (Stream<Row> rows = sheet.openStream()) {
          if (rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
            names.add(sheet.getName());
          }
        }
      }
    } catch (RuntimeException e) {
      throw Decoded.damaged(e);
    }
    if (wanted == null && names.stream().anyMatch(name -> !name.matches(READ_ME))) {
      names.removeIf(name -> name.matches(READ_ME));
    }
    List<String> chosen =
        names.stream()
            .filter(
                name ->
                    wanted != null
                        ? name.equals(wanted)
                        : names.size() == 1 || name.matches("(?i)edge ?(s|list)|links"))
            .toList();
    if (names.isEmpty()) {
      throw new FormatException("the workbook is empty. Give a file with edges.");
    } else if (chosen.size() != 1) {
      throw new FormatException(
          "its sheets are "
              + Excerpt.of(names)
              + ". Name the one with the edges, as in "
              + Excerpt.forShell(file.path() + "!" + names.get(0))
              + ".");
    }
    return new WorkbookSheet(chosen.get(0));
  }

  /** The library has no limits of its own, so every part of XML is scanned before it sees one. */
  private static void checkLimits(Store store, Store.Entry file, List<ZipMember> parts)
      throws IOException {
    double all = 0;
    double held = file.bytes();
    for (ZipMember part : parts) {
      all += part.bytes();
      held += part.name().matches("xl/(worksheets|media|pivotCache)/.*") ? 0 : part.bytes();
    }
    if (all > Limits.WORKBOOK_BYTES || held > Limits.HELD_BYTES) {
      throw new FormatException(
          "it unpacks to more than the limit of 1 GiB, or of 256 MiB without its sheets. Save the edges as CSV.");
    }
    for (ZipMember part : parts) {
      try (InputStream in = part.open(store, file.path())) {
        if (part.name().matches("(?i)(xl/|\\[).*\\.(xml|rels)")) {
          XmlScanner.scan(Encoding.utf8Reader(in), new XmlScanner.Handler() {});
        } else {
          // Reading a part to its end shows that it is no larger than it says.
          IOUtils.consume(in);
        }
      }
    }
  }

  private static ReadableWorkbook book(Store store, String path) throws IOException {
    try (InputStream in = store.read(path, 0)) {
      return new ReadableWorkbook(in, new ReadingOptions(true, true));
    }
  }

  @Override
  public InputStream open(Store store, String archive) throws IOException {
    ReadableWorkbook book = book(store, archive);
    Iterator<Row> rows = book.findSheet(name).orElseThrow().openStream().iterator();
    return new Decoded(InputStream.nullInputStream()) {
      private int lines;

      @Override
      boolean nextPart() {
        StringBuilder text = new StringBuilder();
        while (text.length() < 1 << 16 && rows.hasNext()) {
          Row row = rows.next();
          // Blank lines stand for missing rows, so that messages give the sheet's row numbers.
          for (lines++; lines < Math.min(row.getRowNum(), MAX_ROWS); lines++) {
            text.append('\n');
          }
          append(row, book.isDate1904(), text);
        }
        part = new ByteArrayInputStream(Encoding.utf8(text.toString()));
        return !text.isEmpty();
      }

      @Override
      public void close() throws IOException {
        book.close();
      }
    };
  }

  private static void append(Row row, boolean from1904, StringBuilder line) {
    for (int i = 0; i < row.getCellCount(); i++) {
      String value = row.getOptionalCell(i).map(cell -> text(cell, from1904)).orElse("");
      line.append(i > 0 ? "\t" : "")
          .append(value.isEmpty() ? "" : '"' + value.replace("\"", "\"\"") + '"');
      if (line.length() > Limits.LINE_BYTES) {
        throw new UncheckedIOException(Limits.lineTooLong(row.getRowNum(), false));
      }
    }
    line.append('\n');
  }

  private static String text(org.dhatim.fastexcel.reader.Cell cell, boolean from1904) {
    if (!(cell.getValue() instanceof BigDecimal exact)) {
      return Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
    }
    double number = exact.doubleValue();
    if (Math.abs(number) >= EXACT_NUMBERS) {
      // Excel has rounded it. In this form it gets the warning that rounded ids get.
      return String.format(Locale.ROOT, "%.14E", number);
    } else if (isTime(cell.getDataFormatId(), cell.getDataFormatString())) {
      LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
      return epoch
          .atStartOfDay()
          .plus(Math.round(number * 86_400_000), ChronoUnit.MILLIS)
          .toString();
    }
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** A time is a number of days in one of the built-in formats for times, or in one like them. */
  private static boolean isTime(@Nullable Integer id, @Nullable String format) {
    return (id != null && id >= 14 && id <= 22)
        || (format != null && NOT_CODES.matcher(format).replaceAll("").matches("(?is).*[ydh].*"));
  }
}
