package io.kingpost;

import static java.util.Objects.requireNonNull;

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
 *
 * <p>The conditions on vertices and sizes apply before the level is chosen, so {@code
 * maxK().minSize(10)} finds the highest k that has a community of at least 10 vertices.
 */
public final class CommunityQuery {
  /** How to find communities. Both ways give the same ones. */
  public enum Method {
    /** Looks them up in the community tree: a few look-ups to name one, a scan to list it. */
    TREE,
    /** Walks the vertices' spanning forests, paying for every edge. Needs a query vertex. */
    FOREST
  }

  /** What a community at k is: a maximal triangle-connected set of edges with this property. */
  public enum Model {
    /** Every edge is in at least k - 2 of its triangles. */
    TRUSS,
    /** Every vertex has at least k neighbours in it. */
    CORE,
    /** It stays connected whenever fewer than k edges are removed. */
    ECC
  }

  /** What results are sorted by, highest first. */
  public enum Order {
    EDGES,
    VERTICES,
    K,
    DENSITY
  }

  /** How the level is chosen. */
  enum LevelRule {
    GIVEN,
    HIGHEST,
    ANY,
    MOST_DIVERSE,
    BY_ID
  }

  /** A query's values. They are changed only in a fresh copy, before a query holds it. */
  static final class Settings {
    final LevelRule rule;

    /** The k of {@link LevelRule#GIVEN}, or the id of {@link LevelRule#BY_ID}. */
    final int number;

    List<String> ids = List.of();
    Method method = Method.TREE;
    Model model = Model.TRUSS;
    boolean ego;
    List<String> listed = List.of();
    int atLeast;
    int minSize;
    int maxSize = Integer.MAX_VALUE;
    @Nullable Integer inside;
    @Nullable Order order;
    long limit = Long.MAX_VALUE;
    @Nullable Duration timeout;

    private Settings(LevelRule rule, int number) {
      this.rule = rule;
      this.number = number;
    }

    private Settings copy() {
      Settings copy = new Settings(rule, number);
      copy.ids = ids;
      copy.method = method;
      copy.model = model;
      copy.ego = ego;
      copy.listed = listed;
      copy.atLeast = atLeast;
      copy.minSize = minSize;
      copy.maxSize = maxSize;
      copy.inside = inside;
      copy.order = order;
      copy.limit = limit;
      copy.timeout = timeout;
      return copy;
    }
  }

  final Settings settings;

  private CommunityQuery(Settings settings) {
    this.settings = settings;
    if (settings.minSize > settings.maxSize) {
      throw KingpostException.badInput("minSize() must not be above maxSize().");
    }
    if (settings.model != Model.TRUSS) {
      String model = "model(" + settings.model + ")";
      refuse(settings.rule == LevelRule.ANY, model, "anyK()");
      refuse(settings.rule == LevelRule.MOST_DIVERSE, model, "mostDiverse()");
      refuse(settings.method == Method.FOREST, model, "method(FOREST)");
      refuseTreeIds(model);
    } else if (settings.method == Method.FOREST) {
      refuseTreeIds("method(FOREST)");
    }
  }

  private void refuseTreeIds(String setting) {
    refuse(settings.rule == LevelRule.BY_ID, setting, "withId()");
    refuse(settings.inside != null, setting, "inside()");
  }

  private static void refuse(boolean clash, String one, String other) {
    if (clash) {
      throw KingpostException.badInput(one + " does not go with " + other + ". Leave one out.");
    }
  }

  /** Asks for the communities at k, which is at least 2. For trusses, 2 answers as 3 does. */
  public static CommunityQuery atK(int k) {
    return new CommunityQuery(new Settings(LevelRule.GIVEN, Arguments.k(k)));
  }

  /** Asks for the communities at the highest k that has any. */
  public static CommunityQuery maxK() {
    return new CommunityQuery(new Settings(LevelRule.HIGHEST, 0));
  }

  /** Asks for every distinct community, at whatever k. */
  public static CommunityQuery anyK() {
    return new CommunityQuery(new Settings(LevelRule.ANY, 0));
  }

  /** Asks for those at the k whose vertex counts have the highest entropy; the highest on a tie. */
  public static CommunityQuery mostDiverse() {
    return new CommunityQuery(new Settings(LevelRule.MOST_DIVERSE, 0));
  }

  /** Asks for the community of this {@link Community.Node#id}. The search fails if none has it. */
  public static CommunityQuery withId(int id) {
    return new CommunityQuery(new Settings(LevelRule.BY_ID, id));
  }

  /** Keeps only the communities that hold all of these vertices. By default all are kept. */
  public CommunityQuery containing(String... ids) {
    return containing(List.of(ids));
  }

  /** Keeps only the communities that hold all of these vertices. By default all are kept. */
  public CommunityQuery containing(Collection<String> ids) {
    Settings next = settings.copy();
    next.ids = List.copyOf(ids);
    return new CommunityQuery(next);
  }

  /**
   * Keeps only the communities that hold at least so many of these vertices, and sorts them by
   * {@link Community#matched} unless {@link #orderBy} is given. Unknown ids are passed over, unless
   * all are unknown.
   */
  public CommunityQuery containingAtLeast(int count, Collection<String> ids) {
    if (ids.isEmpty()) {
      throw KingpostException.badInput("containingAtLeast() needs a list with a vertex in it.");
    }
    Settings next = settings.copy();
    next.atLeast = Arguments.atLeast(1, count, "containingAtLeast()");
    next.listed = List.copyOf(ids);
    return new CommunityQuery(next);
  }

  /** Keeps only the community of this id and those below it in the tree. */
  public CommunityQuery inside(int id) {
    Settings next = settings.copy();
    next.inside = id;
    return new CommunityQuery(next);
  }

  /** Keeps only the results of at least so many vertices. */
  public CommunityQuery minSize(int vertices) {
    Settings next = settings.copy();
    next.minSize = Arguments.atLeast(0, vertices, "minSize()");
    return new CommunityQuery(next);
  }

  /** Keeps only the results of at most so many vertices. */
  public CommunityQuery maxSize(int vertices) {
    Settings next = settings.copy();
    next.maxSize = Arguments.atLeast(0, vertices, "maxSize()");
    return new CommunityQuery(next);
  }

  /** Chooses the method. The default is {@link Method#TREE}. */
  public CommunityQuery method(Method method) {
    Settings next = settings.copy();
    next.method = method;
    return new CommunityQuery(next);
  }

  /**
   * Chooses the model. The default is {@link Model#TRUSS}, which the index stores. The others are
   * computed in the work space, and go with {@link #atK} and {@link #maxK} only.
   */
  public CommunityQuery model(Model model) {
    Settings next = settings.copy();
    next.model = requireNonNull(model);
    return new CommunityQuery(next);
  }

  /** Cuts each result, counts included, down to the query vertices and their neighbours in it. */
  public CommunityQuery ego() {
    Settings next = settings.copy();
    next.ego = true;
    return new CommunityQuery(next);
  }

  /** Chooses the order. The default is {@link Order#EDGES}, which also breaks the others' ties. */
  public CommunityQuery orderBy(Order order) {
    Settings next = settings.copy();
    next.order = requireNonNull(order);
    return new CommunityQuery(next);
  }

  /** Keeps only the first results, at least one. By default all are kept. */
  public CommunityQuery limit(long results) {
    Settings next = settings.copy();
    next.limit = Arguments.limit(results);
    return new CommunityQuery(next);
  }

  /** Limits the time from the start of the search to the end of listing. None by default. */
  public CommunityQuery timeout(Duration timeout) {
    Settings next = settings.copy();
    next.timeout = Arguments.timeout(timeout);
    return new CommunityQuery(next);
  }
}
