package io.kingpost.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;

/**
 * An edge file and its right answers.
 *
 * @param expected by the column names of expected.tsv, less those that are not known
 */
record KnownGraph(String name, Path file, Map<String, Long> expected) {
  long expected(String column) {
    return requireNonNull(expected.get(column), column);
  }

  long edges() {
    return expected("edges");
  }
}
