package io.kingpost.index;

import io.kingpost.KingpostException;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The folder of an index and its numbered manifests. The highest is current, and publishing is
 * creating the next one if it is absent.
 */
public final class IndexFolder {
  private static final Pattern MANIFEST_NAME = Pattern.compile("(\\d{10})\\.json");

  private final String path;
  private final Stores stores;
  private final Store store;

  public IndexFolder(String location, Stores stores) {
    path = Stores.absolute(location);
    this.stores = stores;
    store = stores.of(path);
  }

  public String path() {
    return path;
  }

  public Store store() {
    return store;
  }

  public Stores stores() {
    return stores;
  }

  /** Returns the number of the current snapshot, or 0 if there is none. */
  public long newestSnapshot() {
    List<Long> numbers = snapshots();
    return numbers.isEmpty() ? 0 : numbers.get(0);
  }

  /** Returns the numbers of the snapshots, newest first. */
  public List<Long> snapshots() {
    List<Long> numbers = new ArrayList<>();
    try {
      for (Store.Entry entry : store.list(path + "/manifests")) {
        Matcher name = MANIFEST_NAME.matcher(entry.name());
        if (name.matches()) {
          numbers.add(Long.valueOf(name.group(1)));
        }
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    }
    numbers.sort(Collections.reverseOrder());
    return numbers;
  }

  /** Returns the manifest of a snapshot, or given no number the current one. */
  public Manifest manifest(OptionalLong snapshot) {
    List<Long> numbers = snapshots();
    if (numbers.isEmpty()) {
      throw KingpostException.badIndex(
          "There is no index at " + path + ". Check --index, or make one with 'kingpost build'.");
    }
    long number = snapshot.orElse(numbers.get(0));
    if (!numbers.contains(number)) {
      throw KingpostException.badIndex(
          "The index at "
              + path
              + " has no snapshot "
              + number
              + ". Its newest is "
              + numbers.get(0)
              + ".");
    }
    return read(number);
  }

  /** Returns the manifest that a run published, if it did. */
  public Optional<Manifest> manifestOfRun(String runId) {
    for (long number : snapshots()) {
      Manifest manifest = read(number);
      if (runId.equals(manifest.runId())) {
        return Optional.of(manifest);
      }
    }
    return Optional.empty();
  }

  private Manifest read(long number) {
    String file = manifestPath(number);
    try (InputStream in = store.read(file, 0)) {
      return ManifestJson.read(in.readAllBytes(), file);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /**
   * Makes a snapshot current. Its data files must be complete.
   *
   * @throws KingpostException of kind CONFLICT if its number is taken
   * @throws IOException if it is unknown whether the snapshot was published
   */
  public void publish(Manifest manifest) throws IOException {
    long number = manifest.snapshot();
    // A write that was retried after it had succeeded finds its own file.
    if (!store.createIfAbsent(manifestPath(number), ManifestJson.write(manifest))
        && !read(number).uniqueId().equals(manifest.uniqueId())) {
      throw new KingpostException(
          KingpostException.Kind.CONFLICT,
          "Another writer published snapshot "
              + number
              + " of "
              + path
              + " first. Nothing was changed; run again to publish after it.",
          null);
    }
  }

  private String manifestPath(long number) {
    String digits = Long.toString(number);
    return path + "/manifests/" + "0".repeat(10 - digits.length()) + digits + ".json";
  }

  private static KingpostException unreadable(String path, IOException e) {
    return new KingpostException(
        KingpostException.Kind.BAD_INDEX,
        "Cannot read " + path + ": " + e + ". Check --index and its permissions.",
        e);
  }
}
