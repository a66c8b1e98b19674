package io.kingpost.input.formats;

import io.kingpost.input.FormatException;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import java.io.Serializable;

/** What the head of a file says of a graph whose vertices are numbered from 1. */
record DeclaredSize(long vertices, long entries) implements Serializable {
  boolean hasVertex(long number) {
    return number >= 1 && number <= vertices;
  }

  /** Takes the edge in two fields from {@code first} on; its weight, if asked for, follows them. */
  void edge(Lines lines, Fields fields, int first, Intake intake) throws FormatException {
    long source = fields.natural(first);
    long target = fields.natural(first + 1);
    if (!hasVertex(source) || !hasVertex(target)) {
      intake.bad(
          lines.number,
          "expected two vertex numbers from 1 to " + vertices + " in " + lines.excerpt());
    } else if (!intake.weighs() || intake.admits(fields, first + 2, lines.number)) {
      intake.edge(source, target);
    }
  }

  /** Returns the fault of a file that has another number of some things than it declares. */
  static FormatException miscount(long declared, long found, String things) {
    return new FormatException(
        "it declares "
            + declared
            + " "
            + things
            + " and has "
            + found
            + ". Check that it is whole, or give --skip-bad-lines to read what is there.");
  }
}
