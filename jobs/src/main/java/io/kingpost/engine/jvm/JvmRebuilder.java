package io.kingpost.engine.jvm;

import io.kingpost.index.format.Manifest;
import io.kingpost.pipeline.IndexUpkeep;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.truss.peel.TrussDecomposition;
import io.kingpost.update.Rebuilder;
import java.util.function.Consumer;

/** Rebuilds an index on the threads of this process. Updates find it as a service. */
public final class JvmRebuilder implements Rebuilder {
  private final int threads = Runtime.getRuntime().availableProcessors();

  /** The other half of the heap is left to the snapshot's cache and to the caller. */
  @Override
  public boolean fits(long vertices, long edges) {
    return edges <= TrussDecomposition.MAX_EDGES
        && TrussDecomposition.bytesNeeded(vertices, edges, threads)
            <= Runtime.getRuntime().maxMemory() / 2;
  }

  @Override
  public Manifest rebuild(Request request, Consumer<String> progress) {
    try (JvmEngine engine = new JvmEngine(threads)) {
      BuildOptions plan = new BuildOptions(null, null, null, false, request.runId());
      return IndexUpkeep.rebuild(request, engine, plan, progress);
    }
  }
}
