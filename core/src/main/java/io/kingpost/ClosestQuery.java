package io.kingpost;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the closest truss community: a connected k-truss that holds some vertices, with the
 * largest k and then a small query distance. Each step returns a new query.
 *
 * <pre>{@code
 * ClosestQuery.around("ada", "grace").method(ClosestQuery.Method.BASIC)
 * }</pre>
 */
public final class ClosestQuery {
  /** How to search. All find an answer whenever there is one. */
  public enum Method {
    /**
     * Looks only at about {@link #eta} vertices along short paths between the query vertices. The
     * quickest, with the smallest answers; its k and distance are usually the best, with no
     * promise.
     */
    LOCAL,
    /** Gives the largest k, and a query distance at most 1 above the least. */
    BULK,
    /**
     * Gives the largest k and the least query distance, so a diameter at most twice the least. The
     * answer is the union of all such trusses.
     */
    BASIC,
    /** Gives the whole connected k-truss of the largest k, from which the others delete. */
    MAXIMAL
  }

  record Settings(
      List<String> ids, Method method, OptionalInt k, int eta, double gamma, boolean smallest) {}

  final Settings settings;
  final @Nullable Duration timeout;

  private ClosestQuery(Settings settings, @Nullable Duration timeout) {
    this.settings = settings;
    this.timeout = timeout;
    if (settings.smallest() && settings.method() == Method.MAXIMAL) {
      throw KingpostException.badInput(
          "smallest() does not go with method(MAXIMAL). Leave one out.");
    }
  }

  /** Asks for the community around these vertices, of which there is at least one. */
  public static ClosestQuery around(String... ids) {
    return around(List.of(ids));
  }

  /** Asks for the community around these vertices, of which there is at least one. */
  public static ClosestQuery around(Collection<String> ids) {
    if (ids.isEmpty()) {
      throw KingpostException.badInput("closest needs a query vertex. Give one with around().");
    }
    return new ClosestQuery(
        new Settings(List.copyOf(ids), Method.LOCAL, OptionalInt.empty(), 1000, 3, false), null);
  }

  /** Chooses the method. The default is {@link Method#LOCAL}. */
  public ClosestQuery method(Method method) {
    return with(requireNonNull(method), settings.k(), settings.eta(), settings.gamma());
  }

  /** Fixes the level, which is at least 2. A lower k allows a smaller distance. */
  public ClosestQuery atK(int k) {
    return with(
        settings.method(), OptionalInt.of(Arguments.k(k)), settings.eta(), settings.gamma());
  }

  /**
   * Sets how many vertices {@link Method#LOCAL} looks at; the default is 1,000. It takes more only
   * where joining the query vertices, or reaching a fixed k, needs them.
   */
  public ClosestQuery eta(int vertices) {
    Arguments.atLeast(1, vertices, "eta()");
    return with(settings.method(), settings.k(), vertices, settings.gamma());
  }

  /**
   * Sets how many more hops {@link Method#LOCAL} accepts on a path between query vertices for each
   * level of k that it gains. The default is 3.
   */
  public ClosestQuery gamma(double hops) {
    if (!Double.isFinite(hops) || hops < 0) {
      throw KingpostException.badInput("gamma() must be a number from 0 up, not " + hops + ".");
    }
    return with(settings.method(), settings.k(), settings.eta(), hops);
  }

  /**
   * Prunes the method's answer to one of the same k and no greater query distance from which no
   * vertex can go: no proper subset of its vertices holds such an answer. Another answer may still
   * have fewer vertices. It does not go with {@link Method#MAXIMAL}.
   */
  public ClosestQuery smallest() {
    return new ClosestQuery(
        new Settings(
            settings.ids(),
            settings.method(),
            settings.k(),
            settings.eta(),
            settings.gamma(),
            true),
        timeout);
  }

  /** Limits the time from the start of the search to the end of listing. None by default. */
  public ClosestQuery timeout(Duration timeout) {
    return new ClosestQuery(settings, Arguments.timeout(timeout));
  }

  private ClosestQuery with(Method method, OptionalInt k, int eta, double gamma) {
    return new ClosestQuery(
        new Settings(settings.ids(), method, k, eta, gamma, settings.smallest()), timeout);
  }
}
