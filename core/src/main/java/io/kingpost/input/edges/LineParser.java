package io.kingpost.input.edges;

import io.kingpost.input.files.InputFile;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;

/** A parser of a format that goes by lines. It numbers them from the start of its split. */
public interface LineParser extends EdgeParser {
  /** Reads the edges on these lines. */
  void read(Lines lines, Intake intake) throws IOException;

  @Override
  default void read(InputFile file, Stores stores, long start, long end, Intake intake)
      throws IOException {
    try (InputStream in = file.open(stores, Math.max(start - 1, 0))) {
      Lines lines = Lines.ofRange(in, start, end);
      read(lines, intake);
      intake.findings.lines = lines.number;
    }
  }

  @Override
  default long linesBefore(InputFile file, Stores stores, long start) throws IOException {
    try (InputStream in = file.open(stores, 0)) {
      Lines lines = new Lines(in, 0, start);
      lines.skipTo(start);
      return lines.number;
    }
  }
}
