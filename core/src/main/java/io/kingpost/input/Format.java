package io.kingpost.input;

import java.io.IOException;
import java.util.Optional;

/** Chooses the parser for a file. */
final class Format {
  private Format() {}

  /** Returns the parser, or nothing for a file that plainly has no edges. */
  static Optional<EdgeParser> parser(Head head, InputOptions options) throws IOException {
    String columnar = Signature.columnar(head.text());
    if (columnar != null) {
      throw EdgeFiles.needsSpark(head.file().name(), columnar.equals("orc") ? "ORC" : "Parquet");
    }
    Signature.requireText(head.text());
    return TableSniffer.parser(head, options, null);
  }
}
