package io.kingpost;

import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.store.Stores;
import io.kingpost.update.Updater;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One unchanging state of an index, open for searches. Safe to share among threads.
 *
 * <pre>{@code
 * try (Snapshot snapshot = Snapshot.open("index")) {
 *   for (Community community : snapshot.communities(CommunityQuery.atK(4).containing("ada"))) {
 *     community.forEachVertex(vertex -> System.out.println(snapshot.id(vertex)));
 *   }
 * }
 * }</pre>
 *
 * <p>Failures that the caller can act on are {@link KingpostException}s. Interrupting a thread ends
 * its search as if the time had run out, and leaves the snapshot usable.
 */
public final class Snapshot implements AutoCloseable {
  private final IndexReader index;

  private Snapshot(IndexReader index) {
    this.index = index;
  }

  /** Opens the current snapshot of the index at a local path or Hadoop URI. */
  public static Snapshot open(String location) {
    return at(location).open();
  }

  /** Starts to open the index at a local path or Hadoop URI with other than the defaults. */
  public static Opener at(String location) {
    return new Opener(location);
  }

  /** The options for opening a snapshot. */
  public static final class Opener {
    private final String location;
    private OptionalLong number = OptionalLong.empty();
    private long memory = IndexReader.defaultMemory();
    private Stores stores = Stores.DEFAULT;

    private Opener(String location) {
      this.location = location;
    }

    /** Chooses a snapshot. The default is the newest. */
    public Opener snapshot(long number) {
      this.number = OptionalLong.of(number);
      return this;
    }

    /**
     * Bounds memory: half for the page cache, which threads share, and half as each search's work
     * space. It is taken only as needed. The default is two fifths of the heap.
     */
    public Opener memory(long bytes) {
      this.memory = bytes;
      return this;
    }

    /** Overrides Hadoop's settings, for an index that is not on the local disk. */
    public Opener hadoopSettings(Map<String, String> settings) {
      this.stores = new Stores(settings);
      return this;
    }

    /** Reads the manifest and any overlays. Other files are read when a search needs them. */
    public Snapshot open() {
      IndexFolder folder = new IndexFolder(location, stores);
      return new Snapshot(new IndexReader(folder, folder.manifest(number), memory));
    }
  }

  /** Returns the snapshot's number; the first is 1. */
  public long number() {
    return index.manifest().snapshot();
  }

  /** Returns the number of vertices. */
  public int vertexCount() {
    return index.manifest().vertices();
  }

  /** Returns the number of edges. */
  public long edgeCount() {
    return index.manifest().edges();
  }

  /** Returns whether the graph has a vertex of this id, once it is {@link #normalize}d. */
  public boolean contains(String id) {
    return index.graph().vertex(normalize(id)) >= 0;
  }

  /** Returns an id as this index spells it, which differs only if it was built to fold ids. */
  public String normalize(String id) {
    return index.normalize(id);
  }

  /** Returns the id of a vertex number that this snapshot gave out. */
  public String id(int vertex) {
    return index.graph().id(vertex);
  }

  /**
   * Finds communities: by default largest first by edge count, then by their least edge in id
   * order. An empty answer proves that there is none.
   */
  public Iterable<Community> communities(CommunityQuery query) {
    return Searches.communities(index, query);
  }

  /**
   * Finds the kmax-truss, in a full or a graph-only index. The caller closes the result. It has no
   * edge only if the graph has none.
   */
  public MaxTruss maxTruss(MaxTrussQuery query) {
    return Searches.maxTruss(index, query);
  }

  /**
   * Finds the closest truss community. An empty answer proves that no connected truss, of the k
   * asked for, holds the query.
   */
  public Optional<ClosestCommunity> closest(ClosestQuery query) {
    return Searches.closest(index, query);
  }

  /**
   * Finds triangle-connected k-trusses of a bounded size, in the order of {@link #communities}. An
   * empty answer proves that there is none. If time runs out after some were found, iterating gives
   * those and then fails.
   */
  public Iterable<Community> bounded(BoundedQuery query) {
    return Searches.bounded(index, query);
  }

  /** Returns, for a query that found nothing, a sentence or two that tell the user why. */
  public String whyNone(CommunityQuery query) {
    return Searches.whyNone(index, query);
  }

  /** As {@link #whyNone(CommunityQuery)}. */
  public String whyNone(ClosestQuery query) {
    return Searches.whyNone(index, query);
  }

  /** As {@link #whyNone(CommunityQuery)}. */
  public String whyNone(BoundedQuery query) {
    return Searches.whyNone(index, query);
  }

  /**
   * Measures a result of any search of this snapshot. It reads the result into the work space, and
   * counts against that search's time limit.
   */
  public Measures measures(Community result) {
    return Searches.measures(index, result);
  }

  /** Lists, in id order, the edges whose trussness is at least k. Scans the whole graph. */
  public void forEachEdge(int k, EdgeVisitor visitor) {
    Searches.forEachEdge(index, k, visitor);
  }

  /**
   * Starts changes that will become the next snapshot. This one does not change, and must stay open
   * until they are committed.
   */
  public Update update() {
    return new Update(new Updater(index));
  }

  /** Closes the index's files. */
  @Override
  public void close() {
    index.close();
  }
}
