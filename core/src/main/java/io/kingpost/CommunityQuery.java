package io.kingpost;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which communities to find. Start from a level and chain the rest; each step returns a new query.
 *
 * <pre>{@code
 * CommunityQuery.atK(4).containing("ada", "grace").limit(10)
 * }</pre>
 */
public final class CommunityQuery {
  /** How to find communities. Both ways give the same ones. */
  public enum Method {
    /** Looks them up in the community tree: a few look-ups to name one, a scan to list it. */
    TREE,
    /** Walks the vertices' spanning forests, paying for every edge. Needs a query vertex. */
    FOREST
  }

  /** How the level is chosen. */
  enum LevelRule {
    GIVEN,
    HIGHEST,
    ANY,
    MOST_DIVERSE
  }

  /** Only {@link LevelRule#GIVEN} uses k. */
  record Settings(
      LevelRule rule, int k, List<String> ids, boolean byForest, boolean ego, long limit) {}

  final Settings settings;
  final @Nullable Duration timeout;

  private CommunityQuery(Settings settings, @Nullable Duration timeout) {
    this.settings = settings;
    this.timeout = timeout;
  }

  private static CommunityQuery of(LevelRule rule, int k) {
    return new CommunityQuery(new Settings(rule, k, List.of(), false, false, Long.MAX_VALUE), null);
  }

  /** Asks for the communities at k, which is at least 2. Level 2 answers as level 3 does. */
  public static CommunityQuery atK(int k) {
    return of(LevelRule.GIVEN, Arguments.k(k));
  }

  /** Asks for the communities at the highest k that has any. */
  public static CommunityQuery maxK() {
    return of(LevelRule.HIGHEST, 0);
  }

  /** Asks for every distinct community, at whatever k. */
  public static CommunityQuery anyK() {
    return of(LevelRule.ANY, 0);
  }

  /** Asks for those at the k whose vertex counts have the highest entropy; the highest on a tie. */
  public static CommunityQuery mostDiverse() {
    return of(LevelRule.MOST_DIVERSE, 0);
  }

  /** Keeps only the communities that hold all of these vertices. By default all are kept. */
  public CommunityQuery containing(String... ids) {
    return containing(List.of(ids));
  }

  /** Keeps only the communities that hold all of these vertices. By default all are kept. */
  public CommunityQuery containing(Collection<String> ids) {
    return with(List.copyOf(ids), settings.byForest(), settings.ego(), settings.limit());
  }

  /** Chooses the method. The default is {@link Method#TREE}. */
  public CommunityQuery method(Method method) {
    return with(settings.ids(), method == Method.FOREST, settings.ego(), settings.limit());
  }

  /** Cuts each result, counts included, down to the query vertices and their neighbours in it. */
  public CommunityQuery ego() {
    return with(settings.ids(), settings.byForest(), true, settings.limit());
  }

  /** Keeps only the first results, at least one. By default all are kept. */
  public CommunityQuery limit(long results) {
    return with(settings.ids(), settings.byForest(), settings.ego(), Arguments.limit(results));
  }

  /** Limits the time from the start of the search to the end of listing. None by default. */
  public CommunityQuery timeout(Duration timeout) {
    return new CommunityQuery(settings, Arguments.timeout(timeout));
  }

  private CommunityQuery with(List<String> ids, boolean byForest, boolean ego, long limit) {
    return new CommunityQuery(
        new Settings(settings.rule(), settings.k(), ids, byForest, ego, limit), timeout);
  }
}
