package io.kingpost.export;

import static java.util.Objects.requireNonNull;

import io.kingpost.graph.IdList;
import io.kingpost.index.read.Graph;
import io.kingpost.parquet.ParquetWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table as one Parquet file, a row group at a time. It keeps to what the oldest readers
 * know: version 1 pages, the PLAIN encoding and Snappy.
 */
public final class ParquetCells implements CellWriter {
  /** A row group is held in memory until it has this many bytes, before compression. */
  private static final int GROUP_BYTES = 8 << 20;

  private final String name;
  private final @Nullable HeldIds ids;
  private final OutputStream out;
  private final PlainChunk[] chunks;
  private final List<RowGroup> groups = new ArrayList<>();
  private long position = ParquetWriter.magic().length;
  private int column;
  private long groupBytes;
  private int groupRows;
  private long rows;

  /**
   * Starts a file on a stream, which the caller closes.
   *
   * @param graph gives the ids of vertices, and may be null if no column holds them
   */
  public ParquetCells(
      String name, List<TableColumn> columns, @Nullable Graph graph, OutputStream out)
      throws IOException {
    this.name = name;
    ids = graph == null ? null : new HeldIds(graph);
    this.out = out;
    chunks = columns.stream().map(PlainChunk::new).toArray(PlainChunk[]::new);
    out.write(ParquetWriter.magic());
  }

  @Override
  public CellWriter number(long value) {
    chunks[column].addNumber(value);
    return next(Long.BYTES);
  }

  @Override
  public CellWriter real(double value) {
    return number(Double.doubleToLongBits(value));
  }

  @Override
  public CellWriter text(String value) {
    return next(Integer.BYTES + chunks[column].addText(IdList.of(value), 0));
  }

  @Override
  public CellWriter vertex(int vertex) {
    return next(Integer.BYTES + requireNonNull(ids).addTo(chunks[column], vertex));
  }

  @Override
  public CellWriter none() {
    chunks[column].addNull();
    return next(1);
  }

  private CellWriter next(int bytes) {
    groupBytes += bytes;
    if (++column == chunks.length) {
      column = 0;
      groupRows++;
      if (groupBytes >= GROUP_BYTES) {
        writeGroup();
      }
    }
    return this;
  }

  private void writeGroup() {
    long start = position;
    long plainBytes = 0;
    List<ColumnChunk> written = new ArrayList<>();
    try {
      for (PlainChunk chunk : chunks) {
        ColumnMetaData metadata = chunk.moveTo(out, position, groupRows);
        position += metadata.total_compressed_size;
        plainBytes += metadata.total_uncompressed_size;
        written.add(new ColumnChunk(0).setMeta_data(metadata));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    groups.add(
        new RowGroup(written, plainBytes, groupRows)
            .setFile_offset(start)
            .setTotal_compressed_size(position - start));
    rows += groupRows;
    groupRows = 0;
    groupBytes = 0;
  }

  @Override
  public long finish() {
    if (groupRows > 0) {
      writeGroup();
    }
    List<SchemaElement> schema = Stream.of(chunks).map(PlainChunk::schemaElement).toList();
    try {
      out.write(ParquetWriter.footer(name, schema, rows, groups));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }
}
