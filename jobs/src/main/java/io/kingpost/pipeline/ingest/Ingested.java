package io.kingpost.pipeline.ingest;

import io.kingpost.KingpostException;
import io.kingpost.cluster.Cluster;
import io.kingpost.pipeline.plan.Planner;
import io.kingpost.pipeline.stripe.IdRange;
import io.kingpost.pipeline.stripe.Slices;
import io.kingpost.pipeline.stripe.Slicing;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * The input as a simple graph with densely numbered vertices.
 *
 * @param dropped what was left out, by the name under which {@code info} shows it
 */
public record Ingested(List<IdRange> ids, Slices slices, Map<String, Long> dropped)
    implements Serializable {

  /** Reads the edges, numbers their ends, merges repeats, filters, and cuts the slices. */
  public static Ingested of(
      Cluster cluster, Planner planner, Input input, Consumer<String> progress) {
    Input.Read read = input.read(cluster, planner, progress);
    ChunkWriter.Written written = read.written();
    if (written.chunks().isEmpty()) {
      throw KingpostException.badInput(
          "The input has no edge between two different vertices ("
              + written.loops()
              + " self-loops). Check its columns and any filters.");
    }
    DenseIds dense = DenseIds.of(cluster, planner, written.chunks());
    ListMerging all = ListMerging.of(cluster, written.chunks(), dense, planner.minCount());
    Map<String, Long> filtered = new LinkedHashMap<>(read.dropped());
    Pruning kept = new Pruning(dense.ranges(), all).filter(cluster, input.filters(), filtered);
    sayWhatWasLeftOut(filtered, input.filters(), progress);
    Slices pieces = kept.merged().pieces();
    planner.requireDisk(pieces.arcCount() / 2, cluster.scratch().freeBytes());
    int cut = planner.slicesToCut(pieces, kept.merged().maxDegree());

    Map<String, Long> dropped = new LinkedHashMap<>();
    dropped.put("self_loops", written.loops());
    dropped.put("duplicates", written.edges() - (all.pieces().arcCount() + all.rareArcs()) / 2);
    dropped.put("skipped_lines", 0L);
    dropped.putAll(filtered);
    return new Ingested(kept.ids(), cut == 0 ? pieces : Slicing.of(cluster, pieces, cut), dropped);
  }

  private static void sayWhatWasLeftOut(
      Map<String, Long> dropped, Filters filters, Consumer<String> progress) {
    StringJoiner line = new StringJoiner(", ", "Left out: ", "").setEmptyValue("");
    dropped.forEach(
        (what, count) -> {
          // A list that matches no vertex is likelier a mistake than a filter that removes nothing.
          if (what.equals("excluded_vertices")) {
            line.add("excluded vertices " + count + " of " + filters.excluded().size() + " listed");
          } else if (count > 0) {
            line.add(what.replace('_', ' ') + " " + count);
          }
        });
    if (line.length() > 0) {
      progress.accept(line.toString());
    }
  }
}
