package io.kingpost.frames;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.raise_error;
import static org.apache.spark.sql.functions.when;

import io.kingpost.KingpostException;
import io.kingpost.export.Export;
import io.kingpost.export.ExportTable;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.graphframes.GraphFrame;
import org.jspecify.annotations.Nullable;

/**
 * One snapshot of an index, as DataFrames. After a build, vertices have the caller's type of id.
 *
 * <p>The frames are lazy, and read the snapshot's files: do not expire it while they are in use.
 * Those with the caller's attributes read the caller's frames again. Safe to share among threads.
 */
public final class TrussFrames {
  private static final String TRUSSNESS = "trussness";

  /** Names that cannot clash with those of the caller's columns in a join. */
  private static final String SOURCE = "_kingpost_source";

  private static final String TARGET = "_kingpost_target";

  /** The caller's edges, or null if the caller has no frame with one edge in each row. */
  private final @Nullable Dataset<Row> edges;

  private final @Nullable Dataset<Row> vertices;
  private final Ends ends;
  private final String path;
  private final Manifest manifest;
  private final TrussFramesSource source;

  /** Shows the snapshot that was built from the caller's edges, and perhaps vertices. */
  TrussFrames(
      Dataset<Row> edges,
      @Nullable Dataset<Row> vertices,
      Ends ends,
      String path,
      Manifest manifest) {
    this(edges.sparkSession(), edges, vertices, ends, path, manifest);
  }

  private TrussFrames(
      SparkSession session,
      @Nullable Dataset<Row> edges,
      @Nullable Dataset<Row> vertices,
      Ends ends,
      String path,
      Manifest manifest) {
    if (manifest.truss() == null) {
      throw KingpostException.badInput(
          "Snapshot %s of %s is graph-only, and frames need trussness. Build a full index."
              .formatted(manifest.snapshot(), path));
    }
    this.edges = edges;
    this.vertices = vertices;
    this.ends = ends;
    this.manifest = manifest;
    this.path = path;
    source = new TrussFramesSource(session, path, manifest);
  }

  /** Opens the newest snapshot of the index at a path that Spark would take. Ids are strings. */
  public static TrussFrames open(SparkSession session, String index) {
    return open(session, index, OptionalLong.empty());
  }

  /** As {@link #open(SparkSession, String)}, for the snapshot of this number. */
  public static TrussFrames open(SparkSession session, String index, long snapshot) {
    return open(session, index, OptionalLong.of(snapshot));
  }

  private static TrussFrames open(SparkSession session, String index, OptionalLong snapshot) {
    Sessions.requireContext(session);
    IndexFolder folder =
        new IndexFolder(Sessions.qualify(session, index), Sessions.stores(session));
    Ends ends = new Ends("src", "dst", DataTypes.StringType);
    return new TrussFrames(session, null, null, ends, folder.path(), folder.manifest(snapshot));
  }

  /** Returns the same snapshot without the caller's rows, for when those are events, not edges. */
  TrussFrames withoutRows() {
    return new TrussFrames(requireNonNull(edges).sparkSession(), null, null, ends, path, manifest);
  }

  /** Returns where the index is, for the command or {@link io.kingpost.Snapshot} to open. */
  public String index() {
    return path;
  }

  /** Returns the number of the snapshot that the frames show. */
  public long snapshot() {
    return manifest.snapshot();
  }

  /** Returns the highest trussness of any edge. */
  public int kmax() {
    return requireNonNull(manifest.kmax());
  }

  /**
   * Returns every row of the caller's edges with a last column {@code trussness}, which replaces
   * any of that name. It is null where the index has no such edge: for a loop, or what was filtered
   * out. For an index that was opened, or built from events, it returns the index's own edges:
   * {@code src}, {@code dst} and {@code trussness}.
   */
  public Dataset<Row> trussness() {
    Dataset<Row> own = edges(Export.DEFAULT_K).drop("community");
    if (edges == null) {
      return own;
    }
    Dataset<Row> arcs =
        own.select(
                expr("inline(array(struct(src AS a, dst AS b), struct(dst AS a, src AS b)))"),
                col(TRUSSNESS))
            .toDF(SOURCE, TARGET, TRUSSNESS);
    Column same =
        ends.id(ends.source())
            .equalTo(col(SOURCE))
            .and(ends.id(ends.target()).equalTo(col(TARGET)));
    return edges.drop(TRUSSNESS).join(arcs, same, "left").drop(SOURCE, TARGET);
  }

  /**
   * Returns the rows of {@link #trussness} that have at least k, with their ends named {@code src}
   * and {@code dst}, and the vertices that they touch, with the attributes of the caller's graph.
   */
  public GraphFrame kTruss(int k) {
    Column strong = col(TRUSSNESS).geq(k);
    Dataset<Row> touched =
        source
            .table(ExportTable.EDGES, k)
            .where(strong)
            .select(expr("explode(array(src, dst))").as("vertex"))
            .distinct();
    Dataset<Row> ids = withIds(touched, "vertex", SOURCE);
    Dataset<Row> kept =
        vertices == null
            ? ids.toDF("id")
            : vertices.join(ids, ends.id("id").equalTo(col(SOURCE)), "left_semi");
    Dataset<Row> rows = trussness().where(strong);
    if (edges != null && vertices == null) {
      rows =
          rows.withColumn(SOURCE, ends.id(ends.source()))
              .withColumn(TARGET, ends.id(ends.target()))
              .drop(ends.source(), ends.target(), "src", "dst")
              .select(col(SOURCE).as("src"), col(TARGET).as("dst"), col("*"))
              .drop(SOURCE, TARGET);
    }
    return GraphFrame.apply(kept, rows);
  }

  /**
   * Returns each vertex's features: {@code id}, {@code degree}, {@code core} (its core number),
   * {@code trussness} (the highest of its edges), {@code communities} (how many at k hold it) and
   * {@code largest_community} (the most vertices among those, or 0). One task computes them, in 8
   * bytes for each vertex.
   */
  public Dataset<Row> vertices(int k) {
    return withIds(source.table(ExportTable.VERTICES, k), "vertex", "id");
  }

  /**
   * Returns each edge of the index once: {@code src}, {@code dst}, {@code trussness}, and its
   * {@code community} at k or null.
   */
  public Dataset<Row> edges(int k) {
    return withIds(withIds(source.table(ExportTable.EDGES, k), "src", "src"), "dst", "dst");
  }

  /**
   * Returns every distinct community: {@code community}, its id in this snapshot; {@code parent},
   * the smallest that holds it, or null; {@code k}, {@code vertex_count}, {@code edge_count} and
   * {@code fingerprint}.
   */
  public Dataset<Row> communities() {
    return described(source.table(ExportTable.COMMUNITIES, null));
  }

  /** Returns the communities at k, with the columns of {@link #communities()}. */
  public Dataset<Row> communities(int k) {
    return described(source.table(ExportTable.COMMUNITIES, k));
  }

  /** Returns {@code id} and {@code community} for each vertex of each community at k. */
  public Dataset<Row> memberships(int k) {
    return withIds(source.table(ExportTable.MEMBERSHIPS, k), "vertex", "id");
  }

  private static Dataset<Row> described(Dataset<Row> communities) {
    return communities.withColumnRenamed("id", "community").drop("density");
  }

  /** Replaces a column of vertex numbers, in its place, by one of ids with the given name. */
  private Dataset<Row> withIds(Dataset<Row> rows, String numbers, String name) {
    Dataset<Row> all = source.ids().select(col("vertex").as(numbers), typedId().as(TARGET));
    Column[] columns =
        Stream.of(rows.columns())
            .map(column -> column.equals(numbers) ? col(TARGET).as(name) : col(column))
            .toArray(Column[]::new);
    return rows.join(all, numbers).select(columns);
  }

  /** An update may have added an id that the caller's type would turn into null or another id. */
  private Column typedId() {
    if (ends.idType().equals(DataTypes.StringType)) {
      return col("id");
    }
    Column typed = expr("try_cast(id AS " + ends.idType().sql() + ")");
    Column fault =
        concat(
            lit("The id '"),
            col("id"),
            lit("' is no " + ends.idType().simpleString() + ". Use TrussFrames.open()."));
    return when(typed.cast("string").equalTo(col("id")), typed).otherwise(raise_error(fault));
  }
}
