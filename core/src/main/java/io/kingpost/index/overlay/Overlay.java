package io.kingpost.index.overlay;

import io.kingpost.index.format.ChangeTables;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.parquet.TableSchema;
import java.util.List;

/** What updates have changed since the base tables were written: all the overlay tables. */
public record Overlay(
    Changes vertices,
    Changes edges,
    Changes forests,
    Changes forestMoves,
    Changes communities,
    Changes memberships) {

  /** Reads a snapshot's overlay files. A table that it does not list is empty. */
  public static Overlay read(IndexFolder folder, Manifest manifest) {
    boolean graphOnly = manifest.truss() == null;
    return new Overlay(
        read(folder, manifest, ChangeTables.Vertices.SCHEMA),
        read(
            folder,
            manifest,
            graphOnly ? ChangeTables.Edges.GRAPH_ONLY : ChangeTables.Edges.SCHEMA),
        read(folder, manifest, ChangeTables.Forests.SCHEMA),
        read(folder, manifest, ChangeTables.ForestMoves.SCHEMA),
        read(folder, manifest, ChangeTables.Communities.SCHEMA),
        read(folder, manifest, ChangeTables.Memberships.SCHEMA));
  }

  private static Changes read(IndexFolder folder, Manifest manifest, TableSchema schema) {
    return Changes.read(folder, schema, manifest.tables().getOrDefault(schema.name(), List.of()));
  }

  List<Changes> tables() {
    return List.of(vertices, edges, forests, forestMoves, communities, memberships);
  }

  /** Returns about how much heap a reader needs for it: the rows, and as much to look them up. */
  public long bytes() {
    long bytes = 0;
    for (Changes table : tables()) {
      bytes += 2 * table.bytes();
    }
    return bytes;
  }
}
