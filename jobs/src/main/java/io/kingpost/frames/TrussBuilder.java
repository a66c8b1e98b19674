package io.kingpost.frames;

import io.kingpost.KingpostException;
import io.kingpost.engine.spark.FrameInput;
import io.kingpost.engine.spark.SparkEngine;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.input.InputOptions;
import io.kingpost.input.table.EdgeColumns;
import io.kingpost.pipeline.IndexBuild;
import io.kingpost.pipeline.ingest.Filters;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.pipeline.project.Events;
import io.kingpost.pipeline.project.Sharing;
import io.kingpost.pipeline.project.Window;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.graphframes.GraphFrame;
import org.jspecify.annotations.Nullable;

/**
 * Builds the index of a DataFrame's or a GraphFrame's edges.
 *
 * <pre>{@code
 * TrussFrames truss = TrussBuilder.fromEdges(edges).index("hdfs:///friends").run();
 * truss.memberships(4).show();
 * }</pre>
 *
 * <p>Each option is checked as it is set. A run changes no setting of the session, and leaves no
 * cache, view or checkpoint. For one thread.
 */
public final class TrussBuilder {
  private final SparkSession session;
  private final Dataset<Row> edges;
  private final @Nullable Dataset<Row> vertices;
  private @Nullable String sourceColumn;
  private @Nullable String targetColumn;
  private @Nullable String weightColumn;
  private @Nullable Double minWeight;
  private Events events = new Events(null, null, null);
  private boolean skipBadRows;
  private Filters filters = Filters.NONE;
  private BuildOptions plan = BuildOptions.DEFAULT;
  private @Nullable String index;

  /** The settings that decide the graph, under the keys that the command's options have. */
  private final SortedMap<String, Object> recorded = new TreeMap<>();

  private TrussBuilder(Dataset<Row> edges, @Nullable Dataset<Row> vertices) {
    session = edges.sparkSession();
    Sessions.requireContext(session);
    if (edges.isStreaming()) {
      throw KingpostException.badInput(
          "The edges are a stream. Build from a table, or in foreachBatch.");
    }
    this.edges = edges;
    this.vertices = vertices;
  }

  /**
   * Starts from one row for each edge, in either direction. The ends are found by their names, such
   * as {@code src} and {@code dst}, unless {@link #columns} gives them.
   *
   * @throws KingpostException if the session has no running SparkContext, as under Spark Connect
   */
  public static TrussBuilder fromEdges(Dataset<Row> edges) {
    return new TrussBuilder(edges, null);
  }

  /** Starts from a graph, whose vertices' attributes {@link TrussFrames#kTruss} keeps. */
  public static TrussBuilder fromGraph(GraphFrame graph) {
    return new TrussBuilder(graph.edges(), graph.vertices()).columns("src", "dst");
  }

  /** Names the columns of the two ends: both integers, or both strings or decimals of one type. */
  public TrussBuilder columns(String source, String target) {
    Ends.of(input(InputOptions.DEFAULT.withEnds(source, target)).fields());
    sourceColumn = source;
    targetColumn = target;
    return noting("source_column", source).noting("target_column", target);
  }

  /** Leaves out the rows whose value in a column is below {@code least}. Default: none. */
  public TrussBuilder minWeight(String column, double least) {
    if (Double.isNaN(least)) {
      throw KingpostException.badInput("The least weight must be a number, and is NaN.");
    }
    weighBy(column, "minWeight", events.minTotalWeight() != null);
    minWeight = least;
    return noting("min_weight", numberOrText(least));
  }

  /** Keeps only the pairs whose rows, in either direction, add up to {@code least} in a column. */
  public TrussBuilder minTotalWeight(String column, double least) {
    weighBy(column, "minTotalWeight", minWeight != null);
    events = new Events(events.window(), events.sharing(), least);
    return noting("min_total_weight", numberOrText(least));
  }

  /** JSON has no number for infinity. */
  private static Object numberOrText(double value) {
    return Double.isFinite(value) ? value : Double.toString(value);
  }

  private TrussBuilder noting(String key, Object value) {
    recorded.put(key, value);
    return this;
  }

  private void weighBy(String column, String setting, boolean otherIsSet) {
    if (otherIsSet && !column.equals(weightColumn)) {
      throw KingpostException.badInput("minWeight() and minTotalWeight() must name one column.");
    }
    weightColumn = existing(column, setting);
    noting("weight_column", column);
  }

  private String existing(String column, String setting) {
    EdgeColumns.find(List.of(edges.columns()), column, setting, Ends.NAME);
    return column;
  }

  /**
   * Takes the rows as events. The vertices are the values of a column, and two are joined when they
   * have the same value in the same one of the columns {@code via}, in any rows.
   */
  public TrussBuilder entity(String column, List<String> via) {
    if (vertices != null) {
      throw KingpostException.badInput("entity() takes a table of events. Start with fromEdges().");
    }
    via.forEach(each -> existing(each, "entity"));
    joining(new Sharing(existing(column, "entity"), via, Sharing.DEFAULT_MAX_GROUP, 1));
    recorded.keySet().removeAll(List.of("max_group", "min_kinds"));
    return noting("entity", column).noting("via", List.copyOf(via));
  }

  /** After {@link #entity}: a value that more entities have joins no one. Default: 100. */
  public TrussBuilder maxGroup(int entities) {
    Sharing rule = sharing();
    return joining(new Sharing(rule.entity(), rule.via(), entities, rule.minKinds()))
        .noting("max_group", (long) entities);
  }

  /** After {@link #entity}: keeps only the pairs that so many of its columns join. Default: 1. */
  public TrussBuilder minKinds(int kinds) {
    Sharing rule = sharing();
    return joining(new Sharing(rule.entity(), rule.via(), rule.maxGroup(), kinds))
        .noting("min_kinds", (long) kinds);
  }

  private Sharing sharing() {
    if (events.sharing() == null) {
      throw KingpostException.badInput("Call entity() before maxGroup() and minKinds().");
    }
    return events.sharing();
  }

  private TrussBuilder joining(Sharing rule) {
    events = new Events(events.window(), rule, events.minTotalWeight());
    return this;
  }

  /** Keeps the rows from a time on: an ISO date or time, in UTC unless it has an offset. */
  public TrussBuilder since(String column, String time) {
    return within(window(column).since(time)).noting("since", time);
  }

  /** Keeps the rows before a time, which is written as for {@link #since}. */
  public TrussBuilder until(String column, String time) {
    return within(window(column).until(time)).noting("until", time);
  }

  private Window window(String column) {
    Window window = events.window();
    if (window != null && !window.column().equals(column)) {
      throw KingpostException.badInput("since() and until() must name one column.");
    }
    return window == null ? Window.on(existing(column, "the time")) : window;
  }

  private TrussBuilder within(Window window) {
    events = new Events(window, events.sharing(), events.minTotalWeight());
    return noting("time_column", window.column());
  }

  /** Leaves out the edges that fewer rows give, in either direction. Default: 1. */
  public TrussBuilder minCount(int count) {
    filters = filters.withMinCount(count);
    return noting("min_count", (long) count);
  }

  /** Leaves out the vertices that have more neighbours after the other filters. Default: none. */
  public TrussBuilder maxDegree(int degree) {
    filters = filters.withMaxDegree(degree);
    return noting("max_degree", (long) degree);
  }

  /** Passes over rows with a null or empty id, or no weight. By default the first ends the run. */
  public TrussBuilder skipBadLines(boolean skip) {
    skipBadRows = skip;
    return this;
  }

  /** Forces the partitioned plan. By default the plan follows from the executors' memory. */
  public TrussBuilder stripes(int stripes) {
    plan = new BuildOptions(stripes, null, null, false, plan.runId());
    return this;
  }

  /** Names the run. If it has already published, {@link #run} returns that snapshot. */
  public TrussBuilder runId(String id) {
    plan = new BuildOptions(plan.stripes(), null, null, false, id);
    return this;
  }

  /**
   * Says where to publish the index, as a path that Spark would take. In local mode the default is
   * a temporary folder that goes when Spark stops; on a cluster there is none.
   */
  public TrussBuilder index(String path) {
    index = Sessions.qualify(session, path);
    return this;
  }

  /**
   * Reads the edges, builds the index and publishes it as a new snapshot.
   *
   * @throws KingpostException for a bad row, or if another writer published first
   */
  public TrussFrames run() {
    Sessions.requireContext(session);
    InputOptions given =
        new InputOptions(
            null, sourceColumn, targetColumn, null, null, skipBadRows, weightColumn, minWeight);
    FrameInput input = input(events.reading(given));
    List<StructField> fields = input.fields();
    Ends ends = Ends.of(fields);
    IndexFolder folder =
        new IndexFolder(
            index == null ? Sessions.temporaryFolder(session) : index, Sessions.stores(session));
    System.Logger log = System.getLogger(TrussBuilder.class.getName());
    Manifest manifest =
        IndexBuild.run(
            new SparkEngine(() -> session),
            () -> events.edgesOf(input).filtered(filters).recording(options()),
            folder,
            plan,
            line -> log.log(System.Logger.Level.DEBUG, line));
    TrussFrames frames = new TrussFrames(edges, vertices, ends, folder.path(), manifest);
    return events.sharing() == null ? frames : frames.withoutRows();
  }

  private Map<String, Object> options() {
    Map<String, Object> options = new LinkedHashMap<>(Map.of("inputs", List.of("a DataFrame")));
    options.putAll(recorded);
    if (skipBadRows) {
      options.put("skip_bad_lines", true);
    }
    return options;
  }

  private FrameInput input(InputOptions options) {
    return new FrameInput(Ends.NAME, edges, options, false);
  }
}
