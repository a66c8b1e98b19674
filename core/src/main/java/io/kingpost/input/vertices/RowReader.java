package io.kingpost.input.vertices;

import io.kingpost.input.FormatException;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Fields.Quoting;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the lines of a table of vertices into cells. The first line settles what parts them: a tab,
 * else its first comma, semicolon or bar, else blanks.
 */
final class RowReader {
  private static final Pattern UP_TO_DELIMITER =
      Pattern.compile("(?:\"[^\"]*+\")*+[^,;|]*+([,;|])");
  private static final Pattern NUMBER_AND_WORDS = Pattern.compile("\\d++ ++[^,;| ]");

  private @Nullable Fields fields;
  private byte delimiter;

  /** Returns the cells of the row that begins on the current line, whose text is given. */
  List<String> cells(Lines lines, String line) throws IOException {
    if (fields == null) {
      // The text has lost the tabs at its ends, which a title or a pandas index leaves.
      boolean tabs = IntStream.range(lines.from, lines.to).anyMatch(p -> lines.bytes[p] == '\t');
      delimiter = tabs ? (byte) '\t' : delimiterOf(line);
      fields = new Fields(delimiter, Quoting.DOUBLED);
    }
    if (!fields.split(lines, Integer.MAX_VALUE)) {
      throw new FormatException(
          lines.number,
          "a quote is not closed where its field ends in " + lines.excerpt() + ". Mend the line.");
    }
    return IntStream.range(0, fields.count)
        .mapToObj(fields::text)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  boolean partsByBlanks() {
    return delimiter == Fields.BLANKS;
  }

  private static byte delimiterOf(String line) {
    Matcher first = UP_TO_DELIMITER.matcher(line);
    // In "7 Doe, Jane" the comma is part of the name.
    return first.lookingAt() && !NUMBER_AND_WORDS.matcher(line).lookingAt()
        ? (byte) first.group(1).charAt(0)
        : Fields.BLANKS;
  }
}
