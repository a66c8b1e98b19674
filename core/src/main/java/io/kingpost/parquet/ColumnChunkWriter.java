package io.kingpost.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.OffsetIndex;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageLocation;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Encodes one column of one row group in memory, and makes its entry in the footer. */
final class ColumnChunkWriter {
  private final Column column;
  private final int rows;
  private final ByteArrayOutputStream pages = new ByteArrayOutputStream(1 << 16);
  private final List<PageLocation> locations = new ArrayList<>();
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;

  ColumnChunkWriter(Column column, ColumnValues values, int firstRow, int rows, int pageRows) {
    this.column = column;
    this.rows = rows;
    DeltaEncoder encoder = new DeltaEncoder();
    long[] numbers = new long[pageRows];
    for (int done = 0; done < rows; done += pageRows) {
      int count = Math.min(pageRows, rows - done);
      encoder.clear();
      encode(values, firstRow + done, count, encoder, numbers);
      addPage(encoder, done, count);
    }
  }

  private void encode(
      ColumnValues values, int first, int count, DeltaEncoder encoder, long[] numbers) {
    if (values instanceof ColumnValues.Text text) {
      encoder.text(text.values(), first, count);
    } else {
      ((ColumnValues.Numbers) values).fill(first, count, numbers);
      widenRange(numbers, count);
      encoder.numbers(numbers, count, column.kind() == Column.Kind.INT);
    }
  }

  static Type physicalType(Column column) {
    return switch (column.kind()) {
      case INT -> Type.INT32;
      case LONG -> Type.INT64;
      case TEXT -> Type.BYTE_ARRAY;
    };
  }

  private Encoding encoding() {
    return column.kind() == Column.Kind.TEXT
        ? Encoding.DELTA_BYTE_ARRAY
        : Encoding.DELTA_BINARY_PACKED;
  }

  private void widenRange(long[] numbers, int count) {
    long low = least;
    long high = greatest;
    for (int i = 0; i < count; i++) {
      low = Math.min(low, numbers[i]);
      high = Math.max(high, numbers[i]);
    }
    least = low;
    greatest = high;
  }

  private void addPage(DeltaEncoder encoder, int firstRow, int count) {
    CRC32 checksum = new CRC32();
    checksum.update(encoder.bytes(), 0, encoder.size());
    PageHeader header =
        new PageHeader(PageType.DATA_PAGE, encoder.size(), encoder.size())
            .setCrc((int) checksum.getValue())
            .setData_page_header(new DataPageHeader(count, encoding(), Encoding.RLE, Encoding.RLE));
    int start = pages.size();
    try {
      Util.writePageHeader(header, pages);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    pages.write(encoder.bytes(), 0, encoder.size());
    locations.add(new PageLocation(start, pages.size() - start, firstRow));
  }

  /** Writes the pages at this offset of the file, and returns the footer's entry for them. */
  ColumnChunk writeTo(OutputStream out, long offset) throws IOException {
    pages.writeTo(out);
    for (PageLocation location : locations) {
      location.offset += offset;
    }
    ColumnMetaData metadata =
        new ColumnMetaData(
            physicalType(column),
            List.of(encoding(), Encoding.RLE),
            List.of(column.name()),
            CompressionCodec.UNCOMPRESSED,
            rows,
            pages.size(),
            pages.size(),
            offset);
    if (column.kind() != Column.Kind.TEXT) {
      metadata.setStatistics(
          new Statistics()
              .setNull_count(0)
              .setMin_value(plain(least))
              .setMax_value(plain(greatest)));
    }
    return new ColumnChunk(0).setMeta_data(metadata);
  }

  OffsetIndex offsetIndex() {
    return new OffsetIndex(locations);
  }

  private byte[] plain(long value) {
    byte[] bytes =
        ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(value).array();
    return column.kind() == Column.Kind.INT ? Arrays.copyOf(bytes, Integer.BYTES) : bytes;
  }
}
