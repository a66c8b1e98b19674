package io.kingpost.index.commit;

import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * One attempt to publish a snapshot, and the paths that are named after it.
 *
 * <p>A writer first creates its <i>lease</i>, a file that says it may be running. To publish, it
 * writes a draft of its manifest, and goes on only if the lease is still there. To clear a writer,
 * expiry deletes the lease and then looks for the draft. So one of the two always sees the other: a
 * writer that is wrongly taken for dead loses its work, but never publishes with files missing.
 *
 * @param name the number that it means to publish, a hyphen and a UUID
 */
record Attempt(IndexFolder folder, String name) {
  /** What surrounds a writer's name in the names of its lease and its draft. */
  private static final Pattern AFFIXES = Pattern.compile("^\\.|\\.(lease|tmp)$");

  static Attempt forSnapshot(IndexFolder folder, long number) {
    return new Attempt(folder, number + "-" + UUID.randomUUID());
  }

  /** Returns the writer whose data folder, scratch folder, lease or draft an entry is, if any. */
  static Optional<Attempt> owning(IndexFolder folder, String parent, Store.Entry entry) {
    Attempt writer = new Attempt(folder, AFFIXES.matcher(entry.name()).replaceAll(""));
    List<String> paths =
        entry.folder()
            ? List.of(writer.data(), writer.scratch())
            : List.of(writer.lease(), writer.draft());
    return DataFolder.isWriterName(writer.name)
            && paths.contains(folder.path() + "/" + parent + "/" + entry.name())
        ? Optional.of(writer)
        : Optional.empty();
  }

  long number() {
    return DataFolder.snapshotOf(name);
  }

  String data() {
    return folder.path() + "/data/" + name;
  }

  String scratch() {
    return folder.path() + "/scratch/" + name;
  }

  String lease() {
    return scratch() + ".lease";
  }

  String draft() {
    return folder.path() + "/manifests/." + name + ".tmp";
  }

  /**
   * Tries to make sure that this writer publishes nothing from now on.
   *
   * @return false if its manifest may be on its way
   */
  boolean stop() throws IOException {
    Store store = folder.store();
    store.delete(lease());
    if (store.takesDraftInOneStep(folder.path())) {
      store.delete(draft());
    }
    return store.find(draft()).isEmpty();
  }
}
