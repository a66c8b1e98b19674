package io.kingpost.export;

import io.airlift.compress.snappy.SnappyCompressor;
import io.kingpost.graph.IdList;
import io.kingpost.parquet.ParquetWriter;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** One column of the row group that {@link ParquetCells} is filling, as compressed pages. */
final class PlainChunk {
  private static final int PAGE_BYTES = 1 << 18;
  private static final int PAGE_ROWS = 1 << 15;

  /** Room for the definition levels: their length, the header of their one run, and a bit a row. */
  private static final int LEVEL_BYTES = Integer.BYTES + 2 + PAGE_ROWS / Byte.SIZE;

  private final TableColumn column;
  private final Type type;
  private final boolean integers;
  private final SnappyCompressor snappy = new SnappyCompressor();
  private final ByteArrayOutputStream pages = new ByteArrayOutputStream();

  /**
   * The page that is being filled. Its levels go in last, just before its values. It is a plain
   * array, since most exports are over before the compiler has made a ByteBuffer quick.
   */
  private byte[] page = new byte[LEVEL_BYTES + PAGE_BYTES];

  private int position = LEVEL_BYTES;
  private final byte[] present = new byte[PAGE_ROWS / Byte.SIZE];
  private byte[] compressed = new byte[0];
  private int pageRows;
  private long plainBytes;
  private long nulls;
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;

  PlainChunk(TableColumn column) {
    this.column = column;
    type =
        switch (column.type()) {
          case INT -> Type.INT32;
          case LONG -> Type.INT64;
          case DOUBLE -> Type.DOUBLE;
          case TEXT, VERTEX -> Type.BYTE_ARRAY;
        };
    integers = type == Type.INT32 || type == Type.INT64;
  }

  SchemaElement schemaElement() {
    return ParquetWriter.schemaElement(column.name(), type, column.nullable());
  }

  /** Adds an integer, or the bits of a double. */
  void addNumber(long value) {
    startValue(Long.BYTES);
    position = putNumber(page, position, value);
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }

  /** Writes a number of the column's width, lowest byte first, and returns where it ends. */
  private int putNumber(byte[] into, int at, long value) {
    int end = putInt(into, at, (int) value);
    return type == Type.INT32 ? end : putInt(into, end, (int) (value >>> Integer.SIZE));
  }

  private static int putInt(byte[] into, int at, int value) {
    into[at] = (byte) value;
    into[at + 1] = (byte) (value >>> 8);
    into[at + 2] = (byte) (value >>> 16);
    into[at + 3] = (byte) (value >>> 24);
    return at + Integer.BYTES;
  }

  /** Adds one text of a list, and returns its length. */
  int addText(IdList texts, int text) {
    int from = texts.offsets()[text];
    int length = texts.offsets()[text + 1] - from;
    startValue(Integer.BYTES + length);
    System.arraycopy(texts.bytes(), from, page, putInt(page, position, length), length);
    position += Integer.BYTES + length;
    return length;
  }

  void addNull() {
    makeRoom(0);
    pageRows++;
    nulls++;
  }

  private void startValue(int bytes) {
    makeRoom(bytes);
    present[pageRows / Byte.SIZE] |= (byte) (1 << (pageRows % Byte.SIZE));
    pageRows++;
  }

  private void makeRoom(int bytes) {
    if (pageRows == PAGE_ROWS || page.length - position < bytes) {
      endPage();
      page = ByteArrays.ensureCapacity(page, LEVEL_BYTES + bytes, 0);
    }
  }

  private void endPage() {
    if (pageRows == 0) {
      return;
    }
    int start = column.nullable() ? putLevels() : LEVEL_BYTES;
    int length = position - start;
    compressed = ByteArrays.grow(compressed, snappy.maxCompressedLength(length), 0);
    int size = snappy.compress(page, start, length, compressed, 0, compressed.length);
    int before = pages.size();
    try {
      Util.writePageHeader(
          new PageHeader(PageType.DATA_PAGE, length, size)
              .setData_page_header(
                  new DataPageHeader(pageRows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
          pages);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    plainBytes += pages.size() - before + length;
    pages.write(compressed, 0, size);
    position = LEVEL_BYTES;
    Arrays.fill(present, (byte) 0);
    pageRows = 0;
  }

  /** Puts the levels before the values as one bit-packed run, and returns where they start. */
  private int putLevels() {
    int bytes = (pageRows + Byte.SIZE - 1) / Byte.SIZE;
    int start = LEVEL_BYTES - bytes;
    System.arraycopy(present, 0, page, start, bytes);
    // The run's header is a varint, here of one or two bytes.
    int header = bytes << 1 | 1;
    if (header > 0x7f) {
      page[--start] = (byte) (header >>> 7);
      header |= 0x80;
    }
    page[--start] = (byte) header;
    putInt(page, start - Integer.BYTES, LEVEL_BYTES - start);
    return start - Integer.BYTES;
  }

  /** Writes the pages at this offset of the file, forgets them, and returns their description. */
  ColumnMetaData moveTo(OutputStream out, long offset, int rows) throws IOException {
    endPage();
    pages.writeTo(out);
    Statistics statistics = new Statistics().setNull_count(nulls);
    if (integers && nulls < rows) {
      statistics.setMin_value(plain(least)).setMax_value(plain(greatest));
    }
    ColumnMetaData metadata =
        new ColumnMetaData(
                type,
                List.of(Encoding.PLAIN, Encoding.RLE),
                List.of(column.name()),
                CompressionCodec.SNAPPY,
                rows,
                plainBytes,
                pages.size(),
                offset)
            .setStatistics(statistics);
    pages.reset();
    plainBytes = 0;
    nulls = 0;
    least = Long.MAX_VALUE;
    greatest = Long.MIN_VALUE;
    return metadata;
  }

  private byte[] plain(long value) {
    byte[] bytes = new byte[Long.BYTES];
    return Arrays.copyOf(bytes, putNumber(bytes, 0, value));
  }
}
