package io.kingpost.index.format;

import io.kingpost.parallel.Workers;
import io.kingpost.parquet.ColumnValues;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.ParquetWriter;
import io.kingpost.parquet.TableSchema;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * Where one writer puts its Parquet files. Tasks may use it in any process.
 *
 * @param index the index's absolute location
 * @param writer the writer's unique name
 */
public record DataFolder(String index, String writer, Stores stores) implements Serializable {
  /** A UUID, as a regular expression. */
  public static final String UUID_PATTERN = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";

  private static final Pattern WRITER = Pattern.compile("[0-9]{1,10}-" + UUID_PATTERN);
  private static final Pattern PART = Pattern.compile("part-[0-9]+-[0-9a-f]{12}\\.parquet");

  /** Returns whether a name is a snapshot's number, a hyphen and a UUID. */
  public static boolean isWriterName(String name) {
    return WRITER.matcher(name).matches();
  }

  /** Returns the number of the snapshot that the writer of this name means to publish. */
  public static long snapshotOf(String writer) {
    return Long.parseLong(writer.substring(0, writer.indexOf('-')));
  }

  /** Returns whether an entry is a file with a name that {@link #write} gives. */
  public static boolean isPart(Store.Entry entry) {
    return !entry.folder() && PART.matcher(entry.name()).matches();
  }

  /** Writes a file of a table. Each call makes a new file, so a task may run twice. */
  public DataFile write(
      TableSchema schema,
      int part,
      int rows,
      List<? extends ColumnValues> columns,
      Workers workers) {
    String name = "part-" + part + "-" + UUID.randomUUID().toString().substring(24) + ".parquet";
    String path = "data/" + writer + "/" + schema.name() + "/" + name;
    try (OutputStream file = stores.of(index).create(index + "/" + path, true);
        OutputStream out = new BufferedOutputStream(file, 1 << 16)) {
      ParquetWriter parquet = new ParquetWriter(schema, out);
      parquet.append(rows, columns, workers);
      return parquet.finish(path);
    } catch (IOException e) {
      throw Stores.unwritable(index + "/" + path, e);
    }
  }
}
