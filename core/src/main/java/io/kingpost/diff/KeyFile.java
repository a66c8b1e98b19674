package io.kingpost.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.KingpostException;
import io.kingpost.index.format.Tables;
import io.kingpost.input.EdgeSink;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.Excerpt;
import io.kingpost.input.InputOptions;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.store.Stores;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Reads a table with the columns {@code id} and {@code key}. The readers of events serve, with all
 * their formats: a row comes as its key, which is a cell, and then as an edge from its id to
 * itself.
 */
public final class KeyFile implements EdgeSink {
  /** What every output writes and reads back unchanged. */
  private static final Pattern KEY = Pattern.compile("[\\p{L}\\p{N}_][^\\\\\\p{Cc}]*+");

  private static final String SKIPPING = ", or pass over such lines with skipBadLines()";

  private final String location;
  private final Diff.Side side;
  private final Int2IntOpenHashMap communityOfId = new Int2IntOpenHashMap();
  private final String[] keys;
  private final Set<String> seen = new HashSet<>();
  private String key = "";

  private KeyFile(String location, Diff.Side side) {
    this.location = location;
    this.side = side;
    keys = new String[side.communities().size()];
    communityOfId.defaultReturnValue(Tables.NONE);
    for (int community = 0; community < keys.length; community++) {
      communityOfId.put(side.communities().id(community), community);
    }
  }

  /** Reads the keys of a snapshot, and refuses a file that does not list just its communities. */
  public static Keys read(String location, Stores stores, Diff.Side side) {
    InputOptions options = new InputOptions(null, "id", "id", null, null, false, null, null);
    try {
      return read(location, options.withCells(List.of("key"), options.paths()), stores, side);
    } catch (KingpostException e) {
      // Every community needs its key, so no line can be passed over.
      String message = String.valueOf(e.getMessage());
      throw message.contains(SKIPPING)
          ? KingpostException.badInput(message.replace(SKIPPING, ""))
          : e;
    }
  }

  private static Keys read(String location, InputOptions options, Stores stores, Diff.Side side) {
    EdgeSource source =
        EdgeFiles.openMaybeEmpty(List.of(location), options, stores, Integer.MAX_VALUE);
    while (true) {
      KeyFile file = new KeyFile(location, side);
      Optional<EdgeSource> revised =
          source.revised(source.splits().stream().map(split -> split.read(stores, file)).toList());
      if (revised.isEmpty()) {
        return file.whole();
      }
      source = revised.get();
    }
  }

  @Override
  public boolean cells(byte[] bytes, int[] from, int[] to) {
    key = new String(bytes, from[0], to[0] - from[0], UTF_8);
    return true;
  }

  @Override
  public void edge(long id, long same) {
    add(Long.toString(id));
  }

  @Override
  public void edge(byte[] bytes, int idFrom, int idTo, int sameFrom, int sameTo) {
    add(new String(bytes, idFrom, idTo - idFrom, UTF_8));
  }

  private void add(String id) {
    int community = communityOfId.get(NumberUtils.toInt(id, Tables.NONE));
    if (community == Tables.NONE) {
      throw ofAnotherSnapshot("has the id " + Excerpt.of(id) + ", which is no community");
    } else if (key.isEmpty()) {
      throw KingpostException.badInput(
          "%s has an empty or missing key for the id %s. Give it one.".formatted(location, id));
    } else if (keys[community] != null || !seen.add(key)) {
      String twice = keys[community] != null ? "id " + id : "key " + Excerpt.of(key);
      throw KingpostException.badInput(location + " has the " + twice + " twice. Keep one row.");
    } else if (!KEY.matcher(key).matches()) {
      throw KingpostException.badInput(
          "%s has the key %s. Begin a key with a letter or a digit, and leave out backslashes and control characters."
              .formatted(location, Excerpt.of(key)));
    }
    keys[community] = key;
  }

  private Keys whole() {
    int missing = Arrays.asList(keys).indexOf(null);
    if (missing >= 0) {
      throw ofAnotherSnapshot("has no key for " + side.communities().id(missing) + ", a community");
    }
    return new Keys(side.communities(), keys);
  }

  private KingpostException ofAnotherSnapshot(String fault) {
    return KingpostException.badInput(
        "%s %s of snapshot %s at this k. Give the keys that were written for that snapshot and k."
            .formatted(location, fault, side.snapshot()));
  }
}
