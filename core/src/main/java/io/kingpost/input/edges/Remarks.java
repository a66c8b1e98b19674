package io.kingpost.input.edges;

import io.kingpost.input.Excerpt;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user is told about the lines of one split: skipped lines, and ids that look wrong. */
public final class Remarks {
  private static final int MAX_SKIPPED = 5;
  private static final Pattern REFORMATTED =
      Pattern.compile("\\d([.,]\\d++)?[eE]\\+\\d++|[1-9]\\d{0,2}([,'\\h]\\d{3}){1,6}");

  /** Among text ids each of these may be a name, so they get only a warning. */
  private static final Marks LIKELY_MISSING =
      new Marks(
          Stream.concat(
                  RawId.MISSING.stream(),
                  Stream.of(
                      "-",
                      "--",
                      "?",
                      ".",
                      "none",
                      "NONE",
                      "Null",
                      "(null)",
                      "nil",
                      "unknown",
                      "Unknown",
                      "UNKNOWN",
                      "undefined"))
              .toList());

  /** Something to tell the user about a line, which is counted from the start of the split. */
  public record Remark(long line, String text) {}

  private final List<Remark> all = new ArrayList<>();
  private int skipped;
  private boolean warnedOfMissing;
  private long textEdges;
  private @Nullable Remark firstText;

  /** Adds a remark. The caller keeps their number small. */
  public void add(long line, String text) {
    all.add(new Remark(line, text));
  }

  void skipped(long line, String reason) {
    if (skipped < MAX_SKIPPED) {
      skipped++;
      add(line, "skipped: " + reason);
    }
  }

  /** Notes the id that shows that not all ids are integers. */
  void firstTextId(RawId id, long line) {
    firstText = new Remark(line, id.excerpt());
    if (REFORMATTED.matcher(id.toString()).matches()) {
      add(
          line,
          "the id "
              + id.excerpt()
              + " looks like a number that a spreadsheet has reformatted or rounded, and is read as text");
    }
  }

  void textEdge(RawId source, RawId target, long line) {
    textEdges++;
    RawId mark =
        LIKELY_MISSING.contains(source) ? source : LIKELY_MISSING.contains(target) ? target : null;
    if (mark != null && !warnedOfMissing) {
      warnedOfMissing = true;
      add(
          line,
          "the id "
              + mark.excerpt()
              + " may mark a missing value, and is read as a vertex. If it does, give --null="
              + Excerpt.forShell(mark.toString())
              + " --skip-bad-lines");
    }
  }

  /** Returns the remarks, with one on a stray name among numbers, as in a row of totals. */
  List<Remark> finish(long edges) {
    if (firstText != null && textEdges <= 2 && edges >= 10 * textEdges) {
      add(firstText.line(), "read as a vertex, among integer ids: " + firstText.text());
    }
    return all;
  }
}
