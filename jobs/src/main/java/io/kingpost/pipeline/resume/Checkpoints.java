package io.kingpost.pipeline.resume;

import io.kingpost.cluster.Cluster;
import io.kingpost.cluster.Packet;
import io.kingpost.cluster.ScratchFiles;
import io.kingpost.cluster.StageStore;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The results of a build's finished stages. For a build with a run id they are saved in its scratch
 * folder, from where a later attempt at the same run takes them over.
 */
public final class Checkpoints {
  private final Cluster cluster;
  private final Stores stores;
  private final String folder;
  private Map<String, Serializable> results = new HashMap<>();
  private Checkpoint.@Nullable Run run;
  private @Nullable Checkpoint latest;

  /** Starts with no results, and saves none. */
  public Checkpoints(Cluster cluster, Stores stores, String scratchFolder) {
    this.cluster = cluster;
    this.stores = stores;
    folder = scratchFolder;
  }

  /**
   * Saves the results from now on, and takes over those of an earlier attempt if it can.
   *
   * @param identity changes whenever the input or the options do
   * @param taskMemory an earlier plan for larger tasks cannot be followed
   * @param earlier the scratch folders of other attempts at the same snapshot
   * @return the last step that the earlier attempt finished, if this one goes on from there
   */
  public Optional<String> resume(
      String runId,
      String identity,
      long taskMemory,
      List<String> earlier,
      Consumer<String> notes) {
    Checkpoint.Run own = Checkpoint.Run.of(runId, identity, taskMemory);
    run = own;
    cluster.scratch().keepInFiles();
    List<Checkpoint> found = Checkpoint.in(earlier, stores, own, notes);
    Optional<Checkpoint> best =
        found.stream()
            .filter(saved -> own.canFollow(saved.run()))
            .max(Comparator.comparingInt(Checkpoint::sequence));
    if (best.isEmpty()) {
      if (!found.isEmpty()) {
        notes.accept(
            "Starting afresh: the input or the options have changed since the last attempt");
      }
      return Optional.empty();
    }
    if (!takeOver(best.get())) {
      notes.accept("Starting afresh: the scratch files of the last attempt are damaged or gone");
      return Optional.empty();
    }
    write(own, best.get().sequence() + 1, best.get().step());
    notes.accept("Resuming run " + runId + " after " + best.get().step());
    return Optional.of(best.get().step());
  }

  /** Tasks check each file as they copy it, so that from here on nothing needs the other folder. */
  private boolean takeOver(Checkpoint saved) {
    Stores stores = this.stores;
    String from = saved.folder();
    Optional<Packet> state = readIfWhole(stores, from, saved.results());
    Optional<List<StageStore.Ref>> listed =
        state.flatMap(packet -> SavedResults.refs(packet.bytes(0)));
    if (listed.isEmpty()) {
      return false;
    }
    List<StageStore.Ref> refs = listed.get();
    int tasks = Math.min(refs.size(), cluster.resources().slots());
    Map<StageStore.Ref, StageStore.Ref> copies = new HashMap<>();
    cluster
        .run(
            "take over scratch files",
            tasks,
            (task, site) -> {
              HashMap<StageStore.Ref, StageStore.Ref> own = new HashMap<>();
              for (int i = task; i < refs.size(); i += tasks) {
                StageStore.Ref ref = refs.get(i);
                readIfWhole(stores, from, ref)
                    .ifPresent(packet -> own.put(ref, site.scratch().put(packet)));
              }
              return own;
            })
        .forEach(copies::putAll);
    if (copies.size() < refs.size()) {
      copies.values().forEach(cluster.scratch()::delete);
      return false;
    }
    results = SavedResults.read(state.orElseThrow().bytes(0), copies);
    return true;
  }

  private static Optional<Packet> readIfWhole(Stores stores, String folder, StageStore.Ref ref) {
    try {
      return Optional.of(new ScratchFiles(stores.of(folder), folder, null).read(ref));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  /** Deletes those of some scratch folders that earlier attempts at a published run have left. */
  public static void deleteFolders(List<String> earlier, Stores stores, String runId) {
    for (Checkpoint saved :
        Checkpoint.in(earlier, stores, Checkpoint.Run.of(runId, "", 0), note -> {})) {
      try {
        stores.of(saved.folder()).delete(saved.folder());
      } catch (IOException ignored) {
        // Expiry clears it.
      }
    }
  }

  /** Returns whether the results' scratch files must stay for a later attempt. */
  public boolean areSaved() {
    return latest != null;
  }

  /** Returns a stage's result, from an earlier attempt or else by running it. */
  public <T extends Serializable> T stage(String name, Class<T> type, Supplier<T> work) {
    T result = type.cast(results.get(name));
    if (result == null) {
      result = work.get();
      results.put(name, result);
      save(name);
    }
    return result;
  }

  /** Saves the results again, after a step has changed one of them. */
  public void save(String step) {
    if (run != null) {
      write(run, latest == null ? 0 : latest.sequence() + 1, step);
    }
  }

  private void write(Checkpoint.Run own, int sequence, String step) {
    StageStore.Ref stored = cluster.scratch().put(Packet.of(SavedResults.write(results)));
    Checkpoint next = Checkpoint.write(folder, stores, own, sequence, step, stored);
    if (latest != null) {
      latest.delete(cluster.scratch());
    }
    latest = next;
  }
}
