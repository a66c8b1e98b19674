package io.kingpost.pipeline.ingest;

import io.kingpost.cluster.StageStore;
import java.io.Serializable;
import java.util.List;

/**
 * A share of the input as a small graph of its own, whose vertices are ranked among themselves.
 *
 * @param lists its offsets, its targets and, if the build asks for them, their {@link Repeats}
 * @param weight about the heap that merging it with the other chunks takes
 * @param sample ids in id order, each standing for an equal part of that weight
 */
public record Chunk(
    StageStore.Ref ids,
    StageStore.Ref lists,
    int vertices,
    int arcs,
    long weight,
    List<String> sample)
    implements Serializable {}
