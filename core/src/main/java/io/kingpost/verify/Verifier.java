package io.kingpost.verify;

import static java.util.Objects.requireNonNull;

import io.kingpost.KingpostException;
import io.kingpost.MaxTruss;
import io.kingpost.MaxTrussQuery;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.limit.Deadline;
import io.kingpost.parquet.DataFile;
import io.kingpost.search.maxtruss.MaxTrussSearch;
import io.kingpost.spill.BufferPool;
import io.kingpost.spill.ScratchDisk;
import io.kingpost.store.Stores;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/** Checks one snapshot. Any fault is a {@link KingpostException} of kind BAD_INDEX. */
public final class Verifier {
  private static final int FILES_NAMED = 10;
  private static final int PAGE_INTS = 1024;

  private Verifier() {}

  /** Reads every file whole, compares it with the manifest, and returns how many there are. */
  public static int checkFiles(IndexFolder folder, Manifest manifest) {
    List<String> faults = new ArrayList<>();
    int count = 0;
    for (List<DataFile> files : manifest.tables().values()) {
      for (DataFile file : files) {
        count++;
        fault(folder, manifest.snapshot(), file)
            .ifPresent(fault -> faults.add(file.path() + " " + fault));
      }
    }
    if (!faults.isEmpty()) {
      folder.failIfExpired(manifest.snapshot());
      int named = Math.min(faults.size(), FILES_NAMED);
      throw KingpostException.badIndex(
          name(folder, manifest)
              + " is damaged: "
              + String.join("; ", faults.subList(0, named))
              + (faults.size() > named ? "; and " + (faults.size() - named) + " more files" : "")
              + ". Restore the files, or build the index again.");
    }
    return count;
  }

  private static Optional<String> fault(IndexFolder folder, long snapshot, DataFile file) {
    CRC32C checksum = new CRC32C();
    long bytes = 0;
    try (InputStream in = folder.store().read(folder.path() + "/" + file.path(), 0)) {
      byte[] buffer = new byte[1 << 16];
      for (int got = in.read(buffer); got >= 0; got = in.read(buffer)) {
        checksum.update(buffer, 0, got);
        bytes += got;
      }
    } catch (FileNotFoundException | NoSuchFileException e) {
      return Optional.of("is missing");
    } catch (IOException e) {
      folder.failIfExpired(snapshot);
      throw Stores.unreadable(folder.path() + "/" + file.path(), e);
    }
    if (bytes != file.bytes()) {
      return Optional.of("has " + bytes + " bytes, not " + file.bytes());
    }
    return checksum.getValue() == file.checksum()
        ? Optional.empty()
        : Optional.of("has checksum " + checksum.getValue() + ", not " + file.checksum());
  }

  /**
   * Checks the contents against the definitions, and stops at the first fault. Lists each triangle
   * about nine times, and holds the tree's counts in memory.
   *
   * @param progress takes a line for each check that has passed
   */
  public static void checkContents(IndexReader index, Consumer<String> progress) {
    try {
      check(index, progress);
    } catch (Fault e) {
      throw wrong(index, requireNonNull(e.getMessage()), e);
    } catch (IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw wrong(index, "a number in its tables is out of range (" + e.getMessage() + ")", e);
    }
  }

  private static void check(IndexReader index, Consumer<String> progress) {
    Lists lists = new Lists(index, index.workSpace() / 2);
    StoredRows.firstFault(index)
        .ifPresent(
            fault -> {
              throw new Fault(fault);
            });
    GraphCheck.run(index.manifest(), lists);
    progress.accept("The vertices and arcs form a simple graph");
    if (index.manifest().maxTruss() != null) {
      checkSavedTruss(index);
      progress.accept("The saved kmax-truss is the graph's");
    }
    if (index.manifest().truss() != null) {
      try (BufferPool pool = new BufferPool(new ScratchDisk(), PAGE_INTS, index.workSpace() / 4)) {
        TrussCheck.run(index.truss(), lists, pool.newArray(), index.workSpace() / 4);
      }
      progress.accept("Every edge has its trussness, and every vertex its forest");
      try (BufferPool pool = new BufferPool(new ScratchDisk(), PAGE_INTS, index.workSpace() / 2)) {
        new TreeCheck(index, lists).run();
        new Connections(index.tree(), lists, pool.newArray()).run();
      }
      progress.accept("The tree holds exactly the communities, with their counts");
    }
  }

  private static void checkSavedTruss(IndexReader index) {
    List<Long> saved = digest(index, MaxTrussQuery.Method.INDEX);
    List<Long> found = digest(index, MaxTrussQuery.Method.LAZY);
    Fault.unlessEqual(saved, found, () -> "the saved kmax-truss's k, counts and hash");
  }

  private static List<Long> digest(IndexReader index, MaxTrussQuery.Method method) {
    try (MaxTruss truss =
        new MaxTrussSearch(index, method, (lower, upper) -> {}, Deadline.NEVER, new ScratchDisk())
            .run()) {
      long[] hash = {0};
      truss.forEachEdge((source, target, k) -> hash[0] += StoredRows.hash(source, target, 0, 0));
      return List.of((long) truss.k(), (long) truss.vertexCount(), truss.edgeCount(), hash[0]);
    }
  }

  private static KingpostException wrong(IndexReader index, String what, Exception cause) {
    return new KingpostException(
        KingpostException.Kind.BAD_INDEX,
        name(index.folder(), index.manifest())
            + " is wrong: "
            + what
            + ". Read an earlier snapshot with --snapshot, or build the index again.",
        cause);
  }

  private static String name(IndexFolder folder, Manifest manifest) {
    return "Snapshot " + manifest.snapshot() + " of " + folder.path();
  }
}
