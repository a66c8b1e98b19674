package io.kingpost.search.community;

import static java.util.Objects.requireNonNull;

import io.kingpost.Community;
import io.kingpost.CommunityQuery.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Results in the order of their {@link Rank}. It holds the first ones, as many as fit in half of
 * the work space. An iterator that goes past them reads the source once more and sorts the rest on
 * disk.
 */
final class SortedResults implements Iterable<Community> {
  /** Selecting holds up to twice as many results as it keeps. */
  private static final int BYTES_PER_RESULT = 256;

  private record Ranked(Rank rank, Found result) {}

  private final Finder.Source source;
  private final LongFunction<Found> restore;
  private final @Nullable Order order;
  private final long limit;
  private final long workSpace;
  private final int capacity;
  private final List<Ranked> held = new ArrayList<>();
  private long found;

  /** Reads the source. {@code restore} makes a result again from its handle. */
  SortedResults(
      Finder.Source source,
      LongFunction<Found> restore,
      @Nullable Order order,
      long limit,
      long workSpace) {
    this.source = source;
    this.restore = restore;
    this.order = order;
    this.limit = limit;
    this.workSpace = workSpace;
    capacity = (int) Math.min(limit, Math.min(workSpace / BYTES_PER_RESULT, 1 << 28));
    source.forEach(this::offer);
    keepBest();
  }

  private void offer(Found result) {
    found++;
    held.add(new Ranked(Rank.of(result, order), result));
    if (held.size() == 2 * capacity) {
      keepBest();
    }
  }

  private void keepBest() {
    held.sort(Comparator.comparing(Ranked::rank));
    held.subList(Math.min(capacity, held.size()), held.size()).clear();
  }

  @Override
  public Iterator<Community> iterator() {
    return new Cursor();
  }

  /** The scratch files of a cursor that is dropped before its end go when it is collected. */
  private final class Cursor implements Iterator<Community> {
    private long next;
    private @Nullable ExternalSort rest;

    @Override
    public boolean hasNext() {
      return next < Math.min(found, limit);
    }

    @Override
    public Community next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      try {
        Found result = next < held.size() ? held.get((int) next).result : fromDisk();
        result.deadline.check();
        next++;
        if (!hasNext()) {
          release();
        }
        return result;
      } catch (RuntimeException e) {
        release();
        throw e;
      }
    }

    private Found fromDisk() {
      if (rest == null) {
        ExternalSort sort = new ExternalSort(workSpace / 2, held.get(0).result.deadline);
        rest = sort;
        source.forEach(result -> sort.add(Rank.of(result, order)));
        sort.sort();
      }
      return restore.apply(requireNonNull(rest).get(next).handle());
    }

    private void release() {
      if (rest != null) {
        rest.close();
        rest = null;
      }
    }
  }
}
