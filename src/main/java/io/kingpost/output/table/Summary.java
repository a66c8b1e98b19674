package io.kingpost.output.table;

import io.kingpost.output.OutputFormat;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.JsonValues;
import io.kingpost.output.text.Output;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes named values, which may nest, as {@code info} does. */
public final class Summary {
  private static final int LINE_WIDTH = 100;
  private static final MathContext SHOWN_DIGITS = new MathContext(4);

  private Summary() {}

  /** Writes maps, lists, strings, numbers, booleans and nulls. */
  public static void write(Map<String, ?> fields, OutputFormat format, Output out) {
    if (format == OutputFormat.JSON) {
      JsonValues.write(out, fields).ascii('\n');
    } else if (format == OutputFormat.TABLE) {
      writeTable(fields, "", out);
    } else {
      out.text("field").ascii(format.delimiter()).text("value\n");
      writeRows("", fields, format, out);
    }
  }

  /** A nested value's name is its path, joined by dots; a list repeats its name. */
  private static void writeRows(
      String name, @Nullable Object value, OutputFormat format, Output out) {
    if (value instanceof Map<?, ?> fields) {
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        String path = (name.isEmpty() ? "" : name + ".") + field.getKey();
        writeRows(path, field.getValue(), format, out);
      }
    } else if (value instanceof List<?> list) {
      for (Object element : list) {
        writeRows(name, element, format, out);
      }
    } else {
      out.text(format.escaping().apply(name)).ascii(format.delimiter());
      out.text(value == null ? "" : format.escaping().apply(value.toString())).ascii('\n');
    }
  }

  private static void writeTable(Map<?, ?> fields, String indent, Output out) {
    int width = 0;
    for (Object name : fields.keySet()) {
      width = Math.max(width, indent.length() + forPeople(name).length() + 2);
    }
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      String name = indent + forPeople(field.getKey());
      if (field.getValue() instanceof Map<?, ?> inner && !holdsOnlyNumbers(inner)) {
        writeTable(inner, indent + "  ", out.text(name).ascii('\n'));
      } else {
        out.text(name).text(" ".repeat(width - name.length()));
        writeWrapped(items(field.getValue()), width, out);
      }
    }
  }

  private static boolean holdsOnlyNumbers(Map<?, ?> fields) {
    return fields.values().stream().allMatch(Number.class::isInstance);
  }

  private static List<String> items(@Nullable Object value) {
    List<String> items = new ArrayList<>();
    if (value instanceof Map<?, ?> fields) {
      fields.forEach((name, number) -> items.add(forPeople(name) + ": " + forPeople(number)));
    } else if (value instanceof List<?> list) {
      list.forEach(element -> items.add(forPeople(element)));
    } else {
      items.add(forPeople(value));
    }
    return items.isEmpty() ? List.of("-") : items;
  }

  private static void writeWrapped(List<String> items, int margin, Output out) {
    int column = margin;
    for (String item : items) {
      if (column > margin) {
        boolean fits = column + item.length() + 3 <= LINE_WIDTH;
        out.text(fits ? ", " : ",\n" + " ".repeat(margin));
        column = fits ? column + 2 : margin;
      }
      out.text(item);
      column += item.length();
    }
    out.ascii('\n');
  }

  static String forPeople(@Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).round(SHOWN_DIGITS).toPlainString();
    }
    return value == null ? "-" : Escaping.TERMINAL.apply(value.toString());
  }

  /** Returns a share from 0 to 1 with four decimals. */
  static String rounded(double share) {
    String digits = Long.toString(100_000 + Math.round(share * 10_000));
    return digits.charAt(1) + "." + digits.substring(2);
  }
}
