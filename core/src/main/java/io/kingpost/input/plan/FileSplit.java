package io.kingpost.input.plan;

import io.kingpost.input.EdgeSink;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.FormatException;
import io.kingpost.input.edges.Findings;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.Remarks;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.util.List;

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

        @Override
        public boolean cells(byte[] bytes, int[] from, int[] to) {
          return false;
        }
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
        plan.parser().read(plan.file(), stores, start, end, intake);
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

  private void addNotes(Stores stores, Intake intake) throws IOException {
    List<Remarks.Remark> remarks = intake.finish();
    boolean counted = start <= MAX_BYTES_COUNTED_FOR_REMARKS;
    long before =
        counted && start > 0 && !remarks.isEmpty()
            ? plan.parser().linesBefore(plan.file(), stores, start)
            : 0;
    for (Remarks.Remark remark : remarks) {
      String place = ", line " + (before + remark.line()) + (counted ? "" : " from byte " + start);
      intake.findings.notes.add(
          plan.file().name() + (remark.line() > 0 ? place : "") + ": " + remark.text());
    }
  }
}
