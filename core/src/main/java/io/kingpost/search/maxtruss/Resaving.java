package io.kingpost.search.maxtruss;

import io.kingpost.index.IndexReader;
import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.limit.Deadline;
import io.kingpost.parquet.DataFile;
import io.kingpost.spill.ScratchDisk;
import java.util.List;

/**
 * Carries a saved kmax-truss, if there is one, into fresh tables, whose stored numbers are not the
 * parent's.
 */
public final class Resaving {
  private Resaving() {}

  /** The graph is the same, and its vertices are now stored under the numbers that it showed. */
  public static Manifest afterCompaction(IndexReader parent, Manifest next, DataFolder data) {
    if (parent.manifest().maxTruss() == null) {
      return next;
    }
    try (KmaxTruss answer = KmaxTruss.stored(parent, Deadline.NEVER)) {
      return attach(answer, next, data, parent.workSpace());
    }
  }

  /** The graph has changed, so its kmax-truss is found anew. */
  public static Manifest afterRebuild(IndexReader parent, Manifest next, DataFolder data) {
    if (parent.manifest().maxTruss() == null) {
      return next;
    }
    try (IndexReader built = parent.openBeside(next);
        KmaxTruss answer =
            new MaxTrussSearch(built, null, (lower, upper) -> {}, Deadline.NEVER, new ScratchDisk())
                .find()) {
      return attach(answer, next, data, parent.workSpace());
    }
  }

  private static Manifest attach(KmaxTruss answer, Manifest next, DataFolder data, long workSpace) {
    List<DataFile> files = SavedTable.write(answer, vertex -> vertex, data, workSpace);
    return SavedTable.attach(next, next.build(), answer.counts, files);
  }
}
