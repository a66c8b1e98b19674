package io.kingpost.output;

/** The values of {@code --show}: how much of each result is written. */
public enum Show {
  SUMMARY,
  VERTICES,
  EDGES
}
