package io.kingpost.input.columnar;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.kingpost.input.FormatException;
import io.kingpost.input.Limits;
import io.kingpost.input.files.Compression;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column chunk, read in order and decompressed one at a time. */
final class ParquetPages implements PageReader {
  private final InputStream in;
  private final ColumnMetaData chunk;

  /** The header whose page comes next in the stream, if it has been read. */
  private @Nullable PageHeader pending;

  /** Reads from a stream that stands at the chunk's {@link #offset}. */
  ParquetPages(InputStream in, ColumnMetaData chunk) {
    this.in = in;
    this.chunk = chunk;
  }

  /** Returns where a chunk's first page begins. Some writers give 0 for no dictionary. */
  static long offset(ColumnMetaData chunk) {
    long dictionary = chunk.dictionary_page_offset;
    return dictionary > 0 && dictionary < chunk.data_page_offset
        ? dictionary
        : chunk.data_page_offset;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.num_values;
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader header = Util.readPageHeader(in);
      if (!header.isSetDictionary_page_header()) {
        pending = header;
        return null;
      }
      byte[] body = body(header);
      int count =
          Objects.checkIndex(
              header.dictionary_page_header.num_values, header.uncompressed_page_size + 1);
      return new DictionaryPage(
          unpack(body, 0, header.uncompressed_page_size), count, Encoding.PLAIN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      PageHeader header = pending != null ? pending : Util.readPageHeader(in);
      pending = null;
      byte[] body = body(header);
      int size = header.uncompressed_page_size;
      if (header.isSetData_page_header()) {
        DataPageHeader page = header.data_page_header;
        return new DataPageV1(
            unpack(body, 0, size),
            page.num_values,
            size,
            null,
            encoding(page.repetition_level_encoding),
            encoding(page.definition_level_encoding),
            encoding(page.encoding));
      }
      // In version 2 the levels come first, and are never compressed.
      DataPageHeaderV2 page = header.data_page_header_v2;
      int repetitions = page.repetition_levels_byte_length;
      int levels = repetitions + page.definition_levels_byte_length;
      boolean packed = levels < body.length && (!page.isSetIs_compressed() || page.is_compressed);
      return DataPageV2.uncompressed(
          page.num_rows,
          page.num_nulls,
          page.num_values,
          BytesInput.from(body, 0, repetitions),
          BytesInput.from(body, repetitions, levels - repetitions),
          encoding(page.encoding),
          packed
              ? unpack(body, levels, size - levels)
              : BytesInput.from(body, levels, body.length - levels),
          null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Encoding encoding(Enum<?> stored) {
    return Encoding.valueOf(stored.name());
  }

  private byte[] body(PageHeader header) throws IOException {
    if (Math.max(header.compressed_page_size, header.uncompressed_page_size) > Limits.HELD_BYTES) {
      throw new FormatException(
          "a page is larger than the limit of 256 MiB. Check that it is whole, or use --engine spark.");
    }
    byte[] body = IOUtils.toByteArray(in, header.compressed_page_size);
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(body);
      if ((int) checksum.getValue() != header.crc) {
        throw new IOException("a page fails its checksum");
      }
    }
    return body;
  }

  private BytesInput unpack(byte[] body, int from, int size) throws IOException {
    return switch (chunk.codec) {
      case UNCOMPRESSED -> BytesInput.from(body, from, size);
      case SNAPPY -> unpack(new SnappyDecompressor(), body, from, size);
      case LZ4_RAW -> unpack(new Lz4Decompressor(), body, from, size);
      case GZIP -> unpack(Compression.GZIP, body, from, size);
      case ZSTD -> unpack(Compression.ZSTD, body, from, size);
      default ->
          throw new FormatException(
              "it is compressed with "
                  + chunk.codec
                  + ". Use --engine spark, or save it with Snappy, gzip or zstd.");
    };
  }

  private static BytesInput unpack(Decompressor codec, byte[] body, int from, int size) {
    byte[] plain = new byte[size];
    return BytesInput.from(
        plain, 0, codec.decompress(body, from, body.length - from, plain, 0, size));
  }

  private static BytesInput unpack(Compression codec, byte[] body, int from, int size)
      throws IOException {
    try (InputStream plain =
        codec.unpack(new ByteArrayInputStream(body, from, body.length - from))) {
      return BytesInput.from(plain.readNBytes(size));
    }
  }
}
