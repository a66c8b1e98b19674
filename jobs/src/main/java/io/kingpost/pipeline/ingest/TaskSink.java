package io.kingpost.pipeline.ingest;

import io.kingpost.input.EdgeSink;

/** Takes the rows that one task reads, and stores what it makes of them. */
public interface TaskSink<T extends RowInput.Stored> extends EdgeSink {
  /** Stores what remains. */
  T finish();
}
