package io.kingpost;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a triangle-connected k-truss of at most so many vertices that holds some vertices. The
 * search is exact and the problem NP-hard, so a few queries take very long: set a {@link #timeout}.
 * Each step returns a new query.
 *
 * <pre>{@code
 * BoundedQuery.of(4, 6).containing("ada").limit(3)
 * }</pre>
 */
public final class BoundedQuery {
  /** The order of the search. All agree on whether there is an answer, but may give others. */
  public enum Strategy {
    /** Chooses at each step: it expands where most candidates are closely tied to what it has. */
    HYBRID,
    /** Adds the most promising vertex first. */
    EXPAND,
    /** Deletes the least promising vertex first. */
    SHRINK
  }

  record Settings(
      List<String> ids, int k, int maxSize, Strategy strategy, long limit, boolean smallest) {}

  final Settings settings;
  final @Nullable Duration timeout;

  private BoundedQuery(Settings settings, @Nullable Duration timeout) {
    this.settings = settings;
    this.timeout = timeout;
    if (settings.smallest() && settings.limit() > 1) {
      throw KingpostException.badInput("smallest() gives one answer. Leave out limit().");
    }
  }

  /**
   * Asks for a truss at k, which is at least 2, of at most {@code maxSize} vertices. Level 2
   * answers as level 3 does.
   */
  public static BoundedQuery of(int k, int maxSize) {
    if (maxSize < 0) {
      throw KingpostException.badInput("maxSize() must not be negative, but is " + maxSize + ".");
    }
    return new BoundedQuery(
        new Settings(List.of(), Arguments.k(k), maxSize, Strategy.HYBRID, 1, false), null);
  }

  /** Asks for the truss at k with the fewest vertices, however many that is. */
  public static BoundedQuery smallest(int k) {
    return of(k, Integer.MAX_VALUE).smallest();
  }

  /**
   * Asks for the one answer with the fewest vertices. If time runs out, iterating gives the best so
   * far and then fails.
   */
  public BoundedQuery smallest() {
    return new BoundedQuery(
        new Settings(
            settings.ids(),
            settings.k(),
            settings.maxSize(),
            settings.strategy(),
            settings.limit(),
            true),
        timeout);
  }

  /** Names the vertices that each answer must hold. A query needs at least one. */
  public BoundedQuery containing(String... ids) {
    return containing(List.of(ids));
  }

  /** Names the vertices that each answer must hold. A query needs at least one. */
  public BoundedQuery containing(Collection<String> ids) {
    return with(List.copyOf(ids), settings.strategy(), settings.limit());
  }

  /** Chooses the strategy. The default is {@link Strategy#HYBRID}. */
  public BoundedQuery strategy(Strategy strategy) {
    return with(settings.ids(), requireNonNull(strategy), settings.limit());
  }

  /**
   * Asks for up to so many answers, no two with the same vertices. Getting fewer proves that there
   * are no more. The default is 1.
   */
  public BoundedQuery limit(long results) {
    return with(settings.ids(), settings.strategy(), Arguments.limit(results));
  }

  /** Limits the time from the start of the search to the end of listing. None by default. */
  public BoundedQuery timeout(Duration timeout) {
    return new BoundedQuery(settings, Arguments.timeout(timeout));
  }

  private BoundedQuery with(List<String> ids, Strategy strategy, long limit) {
    return new BoundedQuery(
        new Settings(ids, settings.k(), settings.maxSize(), strategy, limit, settings.smallest()),
        timeout);
  }
}
