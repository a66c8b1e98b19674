package io.kingpost;

import io.kingpost.index.IndexReader;
import io.kingpost.search.CommunitySearch;
import io.kingpost.search.Deadline;
import io.kingpost.search.Level;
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

  private final CommunitySearch.Request request;
  private final @Nullable Duration timeout;

  private CommunityQuery(CommunitySearch.Request request, @Nullable Duration timeout) {
    this.request = request;
    this.timeout = timeout;
  }

  private static CommunityQuery of(Level level) {
    return new CommunityQuery(
        new CommunitySearch.Request(level, List.of(), false, false, Long.MAX_VALUE), null);
  }

  /** Asks for the communities at k, which is at least 2. Level 2 answers as level 3 does. */
  public static CommunityQuery atK(int k) {
    return of(Level.at(k));
  }

  /** Asks for the communities at the highest k that has any. */
  public static CommunityQuery maxK() {
    return of(Level.HIGHEST);
  }

  /** Asks for every distinct community, at whatever k. */
  public static CommunityQuery anyK() {
    return of(Level.ANY);
  }

  /** Asks for those at the k whose vertex counts have the highest entropy; the highest on a tie. */
  public static CommunityQuery mostDiverse() {
    return of(Level.MOST_DIVERSE);
  }

  /** Keeps only the communities that hold all of these vertices. By default all are kept. */
  public CommunityQuery containing(String... ids) {
    return containing(List.of(ids));
  }

  /** Keeps only the communities that hold all of these vertices. By default all are kept. */
  public CommunityQuery containing(Collection<String> ids) {
    return with(List.copyOf(ids), request.byForest(), request.ego(), request.limit());
  }

  /** Chooses the method. The default is {@link Method#TREE}. */
  public CommunityQuery method(Method method) {
    return with(request.ids(), method == Method.FOREST, request.ego(), request.limit());
  }

  /** Cuts each result, counts included, down to the query vertices and their neighbours in it. */
  public CommunityQuery ego() {
    return with(request.ids(), request.byForest(), true, request.limit());
  }

  /** Keeps only the first results, at least one. By default all are kept. */
  public CommunityQuery limit(long results) {
    return with(request.ids(), request.byForest(), request.ego(), checkedLimit(results));
  }

  static long checkedLimit(long results) {
    if (results < 1) {
      throw KingpostException.badInput("--limit must be at least 1, not " + results + ".");
    }
    return results;
  }

  /** Limits the time from the start of the search to the end of listing. None by default. */
  public CommunityQuery timeout(Duration timeout) {
    return new CommunityQuery(request, Deadline.checked(timeout));
  }

  private CommunityQuery with(List<String> ids, boolean byForest, boolean ego, long limit) {
    return new CommunityQuery(
        new CommunitySearch.Request(request.level(), ids, byForest, ego, limit), timeout);
  }

  Iterable<Community> run(IndexReader index) {
    return CommunitySearch.run(index, request, Deadline.after(timeout));
  }
}
