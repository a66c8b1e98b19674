package io.kingpost.pipeline.resume;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.cluster.StageStore;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A small file that says which run saved some results, and where they are. It is written after
 * them.
 *
 * @param sequence how many checkpoints of the run came before
 * @param step the last that was finished
 */
record Checkpoint(String folder, Run run, int sequence, String step, StageStore.Ref results) {
  private static final String ENDING = ".checkpoint";
  private static final Pattern TEXT =
      Pattern.compile(
          "(\\S+) (\\S+) (\\d{1,18}) (\\d{1,9}) ([0-9a-f-]{36}) (\\d{1,18}) (\\d{1,18}) ([\\w ]+)\n");

  /** A run, with hashes in place of its id and its identity, which may name secrets. */
  record Run(String id, String identity, long taskMemory) {
    static Run of(String id, String identity, long taskMemory) {
      String version = String.valueOf(Run.class.getPackage().getImplementationVersion());
      return new Run(hash(id), hash(version + "\n" + identity), taskMemory);
    }

    private static String hash(String text) {
      return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
    }

    /** The same heap is reported a little differently from one process to the next. */
    boolean canFollow(Run earlier) {
      return identity.equals(earlier.identity) && taskMemory >= earlier.taskMemory / 10 * 9;
    }
  }

  static Checkpoint write(
      String folder, Stores stores, Run run, int sequence, String step, StageStore.Ref results) {
    String path = folder + "/" + results.name() + ENDING;
    List<Object> fields =
        List.of(
            run.id,
            run.identity,
            run.taskMemory,
            sequence,
            results.name(),
            results.bytes(),
            results.checksum(),
            step);
    String text = String.join(" ", fields.stream().map(String::valueOf).toList()) + "\n";
    try {
      stores.of(folder).write(path, text.getBytes(UTF_8), false);
    } catch (IOException e) {
      throw Stores.unwritable(path, e);
    }
    return new Checkpoint(folder, run, sequence, step, results);
  }

  /** Returns the checkpoints of a run in some folders. */
  static List<Checkpoint> in(List<String> folders, Stores stores, Run run, Consumer<String> notes) {
    List<Checkpoint> found = new ArrayList<>();
    for (String folder : folders) {
      Store store = stores.of(folder);
      try {
        for (Store.Entry entry : store.list(folder)) {
          if (entry.name().endsWith(ENDING)) {
            found.add(parse(folder, new String(store.readAll(entry.path()), UTF_8)));
          }
        }
      } catch (IOException e) {
        notes.accept("Passing over a damaged checkpoint in " + folder + ": " + e.getMessage());
      }
    }
    found.removeIf(saved -> !saved.run.id.equals(run.id));
    return found;
  }

  private static Checkpoint parse(String folder, String text) throws IOException {
    Matcher fields = TEXT.matcher(text);
    if (!fields.matches()) {
      throw new IOException("it cannot be parsed");
    }
    return new Checkpoint(
        folder,
        new Run(fields.group(1), fields.group(2), Long.parseLong(fields.group(3))),
        Integer.parseInt(fields.group(4)),
        fields.group(8),
        new StageStore.Ref(
            fields.group(5), Long.parseLong(fields.group(6)), Long.parseLong(fields.group(7))));
  }

  void delete(StageStore scratch) {
    scratch.delete(new StageStore.Ref(results.name() + ENDING, 0, 0));
    scratch.delete(results);
  }
}
