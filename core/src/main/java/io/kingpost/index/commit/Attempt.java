package io.kingpost.index.commit;

import io.kingpost.index.format.IndexFolder;
import io.kingpost.store.Store;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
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
  private static final Pattern NAME =
      Pattern.compile("\\.?(\\d{1,10}-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})(\\.[a-z.]+)?");

  static Attempt forSnapshot(IndexFolder folder, long number) {
    return new Attempt(folder, number + "-" + UUID.randomUUID());
  }

  /** Returns the writer that an entry of data/, scratch/ or manifests/ is named after, if any. */
  static Optional<Attempt> owning(IndexFolder folder, Store.Entry entry) {
    Matcher name = NAME.matcher(entry.name());
    return name.matches() ? Optional.of(new Attempt(folder, name.group(1))) : Optional.empty();
  }

  long number() {
    return Long.parseLong(name.substring(0, name.indexOf('-')));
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
