package io.kingpost.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kingpost.parallel.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.OffsetIndex;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;

/** Writes one Parquet file of the index, in as many appends as the caller likes. */
public final class ParquetWriter {
  private static final byte[] MAGIC = "PAR1".getBytes(US_ASCII);
  private static final int GROUP_PAGES = 256;

  /**
   * Some readers trust DELTA_BYTE_ARRAY pages to stand alone only if they can parse this field, so
   * it has the form that parquet-java gives it.
   */
  private static final String CREATED_BY = "kingpost version 1.0.0 (build format-1)";

  private final TableSchema schema;
  private final CheckedOutputStream out;
  private final List<RowGroup> groups = new ArrayList<>();
  private final List<OffsetIndex> offsetIndexes = new ArrayList<>();
  private long position = MAGIC.length;
  private int rows;

  /** Starts a file on a stream, which the caller closes. */
  public ParquetWriter(TableSchema schema, OutputStream stream) throws IOException {
    this.schema = schema;
    out = new CheckedOutputStream(stream, new CRC32C());
    out.write(MAGIC);
  }

  /**
   * Appends rows, encoding their columns in parallel. For {@link Table} to read the file, every
   * append but the last must fill its pages.
   */
  public void append(int count, List<? extends ColumnValues> values, Workers workers)
      throws IOException {
    int groupRows = GROUP_PAGES * schema.pageRows();
    for (int done = 0, size; done < count; done += size) {
      size = Math.min(groupRows, count - done);
      writeGroup(values, done, size, workers);
    }
    rows = Math.addExact(rows, count);
  }

  private void writeGroup(
      List<? extends ColumnValues> values, int first, int count, Workers workers)
      throws IOException {
    List<Column> columns = schema.columns();
    ColumnChunkWriter[] encoded = new ColumnChunkWriter[columns.size()];
    workers.forRanges(
        encoded.length,
        1,
        (worker, c, end) ->
            encoded[c] =
                new ColumnChunkWriter(
                    columns.get(c), values.get(c), first, count, schema.pageRows()));
    long start = position;
    List<ColumnChunk> chunks = new ArrayList<>();
    for (ColumnChunkWriter column : encoded) {
      ColumnChunk chunk = column.writeTo(out, position);
      position += chunk.meta_data.total_compressed_size;
      chunks.add(chunk);
      offsetIndexes.add(column.offsetIndex());
    }
    groups.add(
        new RowGroup(chunks, position - start, count)
            .setFile_offset(start)
            .setTotal_compressed_size(position - start));
  }

  /** Writes the offset indexes and the footer, and returns the manifest's entry for the file. */
  public DataFile finish(String path) throws IOException {
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    Iterator<OffsetIndex> indexes = offsetIndexes.iterator();
    for (RowGroup group : groups) {
      for (ColumnChunk chunk : group.columns) {
        int start = tail.size();
        Util.writeOffsetIndex(indexes.next(), tail);
        chunk.setOffset_index_offset(position + start).setOffset_index_length(tail.size() - start);
      }
    }
    List<SchemaElement> columns =
        schema.columns().stream()
            .map(
                column ->
                    schemaElement(column.name(), ColumnChunkWriter.physicalType(column), false))
            .toList();
    tail.write(footer(schema.name(), columns, rows, groups));
    tail.writeTo(out);
    CRC32C tailChecksum = new CRC32C();
    tailChecksum.update(tail.toByteArray());
    long checksum = out.getChecksum().getValue();
    return new DataFile(
        path, rows, position + tail.size(), checksum, tail.size(), tailChecksum.getValue());
  }

  /** Returns the bytes that begin every Parquet file. */
  public static byte[] magic() {
    return MAGIC.clone();
  }

  /** Returns the bytes that end a Parquet file of flat columns. */
  public static byte[] footer(
      String table, List<SchemaElement> columns, long rows, List<RowGroup> groups)
      throws IOException {
    List<SchemaElement> elements = new ArrayList<>(columns);
    elements.add(0, new SchemaElement(table).setNum_children(columns.size()));
    ColumnOrder signed = ColumnOrder.TYPE_ORDER(new TypeDefinedOrder());
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(
        new FileMetaData(1, elements, rows, groups)
            .setCreated_by(CREATED_BY)
            .setColumn_orders(Collections.nCopies(columns.size(), signed)),
        footer);
    footer.write(ByteBuffer.allocate(4).putInt(Integer.reverseBytes(footer.size())).array());
    footer.write(MAGIC);
    return footer.toByteArray();
  }

  /** Describes a column for the footer. Byte arrays are always strings. */
  public static SchemaElement schemaElement(String name, Type type, boolean nullable) {
    SchemaElement element =
        new SchemaElement(name)
            .setType(type)
            .setRepetition_type(
                nullable ? FieldRepetitionType.OPTIONAL : FieldRepetitionType.REQUIRED);
    return type == Type.BYTE_ARRAY
        ? element
            .setConverted_type(ConvertedType.UTF8)
            .setLogicalType(LogicalType.STRING(new StringType()))
        : element;
  }
}
