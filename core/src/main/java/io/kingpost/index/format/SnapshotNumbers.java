package io.kingpost.index.format;

import io.kingpost.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * One listing of the names in {@code manifests/} and {@code published/} that look like a
 * snapshot's. Other programs name files by ten digits too, so a name alone proves nothing.
 */
public final class SnapshotNumbers {
  private static final Pattern MANIFEST = Pattern.compile("[0-9]{10}\\.json");
  private static final Pattern RECEIPT = Pattern.compile("[0-9]{10}");

  private final IndexFolder folder;
  private final List<Store.Entry> entries = new ArrayList<>();
  private final SortedSet<Long> manifests = new TreeSet<>();
  private final SortedSet<Long> receipts = new TreeSet<>();

  public SnapshotNumbers(IndexFolder folder) throws IOException {
    this.folder = folder;
    list("manifests", MANIFEST, /* folders= */ false, manifests);
    list("published", RECEIPT, /* folders= */ true, receipts);
  }

  private void list(String parent, Pattern names, boolean folders, SortedSet<Long> numbers)
      throws IOException {
    for (Store.Entry entry : folder.store().list(folder.path() + "/" + parent)) {
      if (names.matcher(entry.name()).matches()) {
        entries.add(entry);
        long number = Long.parseLong(entry.name().substring(0, 10));
        if (entry.folder() == folders && number > 0) {
          numbers.add(number);
        }
      }
    }
  }

  /**
   * Returns the number of the current snapshot, or 0. Snapshots are numbered without gaps, so a
   * number counts if it follows the last, or else if a sound manifest or a data folder vouches for
   * it.
   */
  long newest() throws IOException {
    SortedSet<Long> all = new TreeSet<>(manifests);
    all.addAll(receipts);
    long newest = 0;
    for (long number : all) {
      boolean named =
          manifests.contains(number) || folder.store().list(folder.receiptPath(number)).isEmpty();
      if (named
          && (number == newest + 1
              || folder.manifestIfSound(number).isPresent()
              || highestWriter() >= number)) {
        newest = number;
      }
    }
    return newest;
  }

  private long highestWriter() throws IOException {
    long highest = 0;
    for (Store.Entry entry : folder.store().list(folder.path() + "/data")) {
      if (entry.folder() && DataFolder.isWriterName(entry.name())) {
        highest = Math.max(highest, DataFolder.snapshotOf(entry.name()));
      }
    }
    return highest;
  }

  /** Returns the numbers that have a file in {@code manifests/}, ascending. */
  public SortedSet<Long> manifests() {
    return manifests;
  }

  /** Returns the numbers that have a folder in {@code published/}, ascending. */
  public SortedSet<Long> receipts() {
    return receipts;
  }

  /** Returns a path that looks like a snapshot's, if the folder has one and yet holds no index. */
  public Optional<String> lookalike() throws IOException {
    if (entries.isEmpty() || (newest() > 0 && highestWriter() > 0)) {
      return Optional.empty();
    }
    return manifests.stream().anyMatch(number -> folder.manifestIfSound(number).isPresent())
        ? Optional.empty()
        : Optional.of(entries.get(0).path());
  }
}
