package io.kingpost.search.community;

import io.kingpost.Community;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Orders results by falling edge count, then by least edge. When more are found than the work space
 * holds, it hands them out in batches, each selected by another pass over the source.
 */
final class LargestFirst implements Iterable<Community> {
  private static final int BYTES_PER_RESULT = 256;

  /** Cut down to an ego network, different communities can tie on both; k then decides. */
  private record Ranked(long edgeCount, long leastEdge, int k, Found community)
      implements Comparable<Ranked> {
    @Override
    public int compareTo(Ranked other) {
      if (edgeCount != other.edgeCount) {
        return Long.compare(other.edgeCount, edgeCount);
      }
      return leastEdge != other.leastEdge
          ? Long.compare(leastEdge, other.leastEdge)
          : Integer.compare(k, other.k);
    }
  }

  private final Finder.Source source;
  private final long limit;
  private final int batchSize;
  private final List<Ranked> firstBatch;

  LargestFirst(Finder.Source source, long limit, long workSpace) {
    this.source = source;
    this.limit = limit;
    batchSize = (int) Math.min(limit, Math.min(workSpace / BYTES_PER_RESULT, 1 << 28));
    firstBatch = batchAfter(null);
  }

  private List<Ranked> batchAfter(@Nullable Ranked last) {
    List<Ranked> batch = new ArrayList<>();
    source.forEach(
        found -> {
          Ranked ranked = new Ranked(found.edgeCount(), found.leastEdge(), found.k(), found);
          if (last == null || ranked.compareTo(last) > 0) {
            batch.add(ranked);
            if (batch.size() == 2 * batchSize) {
              keepBest(batch);
            }
          }
        });
    keepBest(batch);
    return batch;
  }

  private void keepBest(List<Ranked> batch) {
    Collections.sort(batch);
    batch.subList(Math.min(batchSize, batch.size()), batch.size()).clear();
  }

  @Override
  public Iterator<Community> iterator() {
    return new Iterator<>() {
      private List<Ranked> batch = firstBatch;
      private int next;
      private long given;

      @Override
      public boolean hasNext() {
        if (next == batchSize && given < limit) {
          batch = batchAfter(batch.get(next - 1));
          next = 0;
        }
        return next < batch.size() && given < limit;
      }

      @Override
      public Community next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        given++;
        Found community = batch.get(next++).community();
        community.deadline.check();
        return community;
      }
    };
  }
}
