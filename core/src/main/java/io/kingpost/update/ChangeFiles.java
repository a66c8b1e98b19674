package io.kingpost.update;

import io.kingpost.KingpostException;
import io.kingpost.graph.IdList;
import io.kingpost.input.EdgeSink;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.InputOptions;
import io.kingpost.input.files.InputPaths;
import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.input.vertices.VertexFiles;
import io.kingpost.store.Stores;
import java.util.AbstractList;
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

  /**
   * Makes the changes, and leaves the commit to the caller.
   *
   * @param progress takes lines that say how the files were read
   */
  public void applyTo(Updater updater, Stores stores, Consumer<String> progress) {
    if (deletions.contains(InputPaths.STANDARD_INPUT)
        && insertions.contains(InputPaths.STANDARD_INPUT)) {
      throw KingpostException.badInput(
          "Standard input cannot hold both deletions and insertions. Give a file for one of them.");
    }
    List<String> deleted = readEdges(deletions, updater, stores, progress);
    List<String> vertices = new ArrayList<>();
    vertexDeletions.forEach(
        file -> VertexFiles.forEachId(file, stores, options.ids(), vertices::add));
    List<String> inserted = readEdges(insertions, updater, stores, progress);
    updater.delete(deleted);
    updater.deleteVertices(vertices);
    updater.insertAll(inserted);
  }

  private List<String> readEdges(
      List<String> inputs, Updater updater, Stores stores, Consumer<String> progress) {
    if (inputs.isEmpty()) {
      return List.of();
    }
    EdgeSource source = EdgeFiles.openMaybeEmpty(inputs, options, stores, SPLIT_BYTES);
    while (true) {
      Ends ends = new Ends();
      List<EdgeSource.Report> reports = new ArrayList<>();
      for (EdgeSource.Split split : source.splits()) {
        reports.add(split.read(stores, ends));
      }
      Optional<EdgeSource> revised = source.revised(reports);
      if (revised.isEmpty()) {
        source.description().forEach(progress);
        for (EdgeSource.Report report : reports) {
          report.notes().forEach(progress);
          updater.report().skippedLines += report.skippedLines();
        }
        return ends.asList();
      }

      source = revised.get();
    }
  }

  /** Collects the ends of edges, packed. */
  private static final class Ends implements EdgeSink {
    private final IdList.Builder ids = new IdList.Builder();

    @Override
    public void edge(long source, long target) {
      ids.add(IdList.of(Long.toString(source)), 0);
      ids.add(IdList.of(Long.toString(target)), 0);
    }

    @Override
    public void edge(byte[] text, int sourceFrom, int sourceTo, int targetFrom, int targetTo) {
      ids.add(text, sourceFrom, sourceTo);
      ids.add(text, targetFrom, targetTo);
    }

    List<String> asList() {
      IdList all = ids.build();
      return new AbstractList<>() {
        @Override
        public String get(int i) {
          return all.get(i);
        }

        @Override
        public int size() {
          return all.size();
        }
      };
    }
  }
}
