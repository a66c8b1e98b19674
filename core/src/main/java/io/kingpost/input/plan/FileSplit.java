package io.kingpost.input.plan;

import io.kingpost.input.EdgeSink;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.FormatException;
import io.kingpost.input.edges.Findings;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;

/**
 * The lines of a file that begin at offsets from {@code start} up to, not including, {@code end}.
 */
record FileSplit(FilePlan plan, long start, long end) implements EdgeSource.Split {
  /**
   * A line number needs the earlier lines counted. For a mere remark, that is done only this far
   * into a file.
   */
  private static final long MAX_BYTES_COUNTED_FOR_REMARKS = 256 << 20;

  private static final EdgeSink NOWHERE =
      new EdgeSink() {
        @Override
        public void edge(long source, long target) {}

        @Override
        public void edge(
            byte[] bytes, int sourceFrom, int sourceTo, int targetFrom, int targetTo) {}
      };

  @Override
  public long bytes() {
    return Math.min(end, plan.file().bytes()) - start;
  }

  @Override
  public Findings read(Stores stores, EdgeSink sink) {
    Intake intake = new Intake(sink, plan.file().encoding(), plan.guesses(), plan.options());
    try {
      try {
        parse(stores, intake);
      } catch (FormatException fault) {
        // The fault may come of starting inside a quoted field, which only the earlier text shows.
        Findings earlier =
            start == 0 ? new Findings() : new FileSplit(plan, 0, start).read(stores, NOWHERE);
        if (!earlier.overran) {
          throw fault.in(plan.file().name(), earlier.lines);
        }
        intake.findings.overran = true;
        return intake.findings;
      }
      addNotes(stores, intake);
      return intake.findings;
    } catch (IOException e) {
      throw plan.file().failure(e);
    }
  }

  private void parse(Stores stores, Intake intake) throws IOException {
    long offset = Math.max(start - 1, 0);
    try (InputStream in = plan.file().open(stores, offset)) {
      Lines lines = new Lines(in, offset, end);
      if (start > 0) {
        // The line that holds the byte before the start belongs to an earlier split.
        lines.next();
        lines.number = 0;
      }
      plan.parser().prepare(plan.file(), stores).read(lines, intake);
      intake.findings.lines = lines.number;
      intake.finish();
    }
  }

  private void addNotes(Stores stores, Intake intake) throws IOException {
    if (intake.remarks.isEmpty()) {
      return;
    }
    boolean counted = start <= MAX_BYTES_COUNTED_FOR_REMARKS;
    long before = counted ? linesBefore(stores) : 0;
    for (Intake.Remark remark : intake.remarks) {
      String place = ", line " + (before + remark.line()) + (counted ? "" : " from byte " + start);
      intake.findings.notes.add(plan.file().name() + place + ": " + remark.text());
    }
  }

  private long linesBefore(Stores stores) throws IOException {
    if (start == 0) {
      return 0;
    }
    try (InputStream in = plan.file().open(stores, 0)) {
      Lines lines = new Lines(in, 0, start);
      lines.skipTo(start);
      return lines.number;
    }
  }
}
