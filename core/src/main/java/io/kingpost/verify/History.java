package io.kingpost.verify;

import io.kingpost.KingpostException;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.parquet.DataFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** Checks the rest of an index: every manifest and stub, and the files of older snapshots. */
public final class History {
  private History() {}

  /** Reads each file once, and none of those that the newest snapshot lists. */
  public static void check(IndexFolder folder) {
    Manifest newest = folder.manifest(OptionalLong.empty());
    Set<DataFile> seen = new HashSet<>(newest.files());
    for (long number = newest.snapshot() - 1; number > 0; number--) {
      Manifest older = folder.manifestOrStub(number);
      List<DataFile> own = new ArrayList<>(older.files());
      own.removeIf(file -> !seen.add(file));
      try {
        Verifier.checkFiles(folder, older.withTables(Map.of("own", own)));
      } catch (KingpostException e) {
        if (e.retryable()) {
          throw e;
        }
        if (!folder.hasExpired(number)) {
          throw KingpostException.badIndex(
              e.getMessage()
                  + " The newest snapshot needs none of them; 'kingpost expire' gives up older ones.");
        }
      }
    }
  }
}
