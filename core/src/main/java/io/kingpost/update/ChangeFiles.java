package io.kingpost.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.input.EdgeSink;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.InputOptions;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.input.vertices.VertexFiles;
import io.kingpost.store.Stores;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The files of an update. All are read whole before any change is made, so a bad line costs no
 * repair.
 *
 * @param deletions files of edges, applied first
 * @param vertexDeletions files of one id a line, applied next
 * @param insertions files of edges, applied last
 */
public record ChangeFiles(
    List<String> deletions,
    List<String> vertexDeletions,
    List<String> insertions,
    InputOptions options) {
  private static final long SPLIT_BYTES = 64 << 20;

  /** About what a string takes in a list, less its characters. */
  private static final int BYTES_PER_ID = 56;

  /**
   * Makes the changes, and leaves the commit to the caller.
   *
   * @param progress takes lines that say how the files were read
   */
  public void applyTo(Updater updater, Stores stores, Consumer<String> progress) {
    List<String> deleted = readEdges(deletions, updater, stores, progress);
    Ids vertices = new Ids(updater);
    vertexDeletions.forEach(file -> VertexFiles.forEachId(file, stores, vertices::add));
    List<String> inserted = readEdges(insertions, updater, stores, progress);
    updater.delete(deleted);
    updater.deleteVertices(vertices.all);
    updater.insertAll(inserted);
  }

  private List<String> readEdges(
      List<String> inputs, Updater updater, Stores stores, Consumer<String> progress) {
    if (inputs.isEmpty()) {
      return List.of();
    }
    EdgeSource source = EdgeFiles.openMaybeEmpty(inputs, options, stores, SPLIT_BYTES);
    while (true) {
      Ids ends = new Ids(updater);
      List<EdgeSource.Report> reports = new ArrayList<>();
      for (EdgeSource.Split split : source.splits()) {
        reports.add(split.read(stores, ends));
      }
      Optional<EdgeSource> revised = source.revised(reports);
      if (revised.isEmpty()) {
        source.description().forEach(progress);
        for (EdgeSource.Report report : reports) {
          report.notes().forEach(progress);
          updater.tally().skippedLines += report.skippedLines();
        }
        return ends.all;
      }
      updater.hold(-ends.bytes);
      source = revised.get();
    }
  }

  /** Collects ids, within the update's budget. */
  private static final class Ids implements EdgeSink {
    final List<String> all = new ArrayList<>();
    long bytes;
    private final Updater updater;

    Ids(Updater updater) {
      this.updater = updater;
    }

    void add(String id) {
      updater.hold(BYTES_PER_ID + id.length());
      bytes += BYTES_PER_ID + id.length();
      all.add(id);
    }

    @Override
    public void edge(long source, long target) {
      add(Long.toString(source));
      add(Long.toString(target));
    }

    @Override
    public void edge(byte[] text, int sourceFrom, int sourceTo, int targetFrom, int targetTo) {
      add(new String(text, sourceFrom, sourceTo - sourceFrom, UTF_8));
      add(new String(text, targetFrom, targetTo - targetFrom, UTF_8));
    }
  }
}
