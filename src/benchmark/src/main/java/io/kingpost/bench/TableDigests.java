package io.kingpost.bench;

import static java.util.Objects.requireNonNull;

import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.parquet.Column;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.PageCache;
import io.kingpost.parquet.Table;
import io.kingpost.parquet.TableSchema;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Hashes the rows of a freshly built index, however they are divided into files. */
final class TableDigests {
  private static final long CACHE_BYTES = 16 << 20;
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;
  private static final List<TableSchema> SCHEMAS =
      List.of(
          Tables.Vertices.SCHEMA,
          Tables.Arcs.SCHEMA,
          Tables.Communities.SCHEMA,
          Tables.Edges.SCHEMA,
          Tables.Memberships.SCHEMA);

  private TableDigests() {}

  /** Returns a hash of each table's values in their order. */
  static Map<String, Long> of(Path index) throws IOException {
    IndexFolder folder = new IndexFolder(index.toString(), Stores.DEFAULT);
    Manifest manifest = folder.manifest(OptionalLong.empty());
    Map<String, Long> digests = new TreeMap<>();
    for (TableSchema schema : SCHEMAS) {
      List<DataFile> files = requireNonNull(manifest.tables().get(schema.name()));
      PageCache cache = new PageCache(CACHE_BYTES);
      try (Table table = new Table(folder.store(), folder.path(), schema, files, cache)) {
        digests.put(schema.name(), digest(table, schema));
      }
    }
    return digests;
  }

  private static long digest(Table table, TableSchema schema) {
    long hash = table.rows();
    for (int column = 0; column < schema.columns().size(); column++) {
      Column.Kind kind = schema.columns().get(column).kind();
      for (long row = 0; row < table.rows(); row++) {
        long value =
            switch (kind) {
              case INT -> table.getInt(column, row);
              case LONG -> table.getLong(column, row);
              case TEXT -> table.getText(column, row).hashCode();
            };
        hash = Long.rotateLeft((hash ^ value) * MULTIPLIER, 29);
      }
    }
    return hash;
  }
}
