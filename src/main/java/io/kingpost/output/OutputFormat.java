package io.kingpost.output;

import io.kingpost.output.text.Escaping;

/** The values of {@code --output}. */
public enum OutputFormat {
  TABLE,
  JSON,
  TSV,
  CSV,
  GRAPHML,
  SVG,
  HTML;

  /** Returns whether only a search can be written this way. */
  public boolean needsSearch() {
    return this == GRAPHML || this == SVG || this == HTML;
  }

  public Escaping escaping() {
    return switch (this) {
      case TABLE -> Escaping.TERMINAL;
      case JSON -> Escaping.JSON;
      case TSV -> Escaping.TSV;
      case CSV -> Escaping.CSV;
      case GRAPHML, SVG, HTML -> Escaping.XML;
    };
  }

  /** Returns the character that separates the cells of a row. */
  public char delimiter() {
    return this == CSV ? ',' : '\t';
  }
}
