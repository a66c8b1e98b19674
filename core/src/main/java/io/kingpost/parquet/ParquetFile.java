package io.kingpost.parquet;

import io.kingpost.KingpostException;
import io.kingpost.graph.IdList;
import io.kingpost.store.FileOpener;
import io.kingpost.store.Stores;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageLocation;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * Reads single pages of a file through a cache. Every byte used is checked first: the tail against
 * the manifest, and a page against its own checksum. Safe to share among threads.
 */
final class ParquetFile implements Closeable {
  /** The position, size and cache slot of each page, ordered by column and then by page. */
  private record Layout(long[] offsets, int[] sizes, PageCache.@Nullable Entry[] slots) {}

  private final PooledInput input;
  private final String path;
  private final DataFile file;
  private final TableSchema schema;
  private final PageCache cache;
  private final Table.Rewrite rewrite;
  private final int pagesPerColumn;
  private final PageCache.@Nullable Entry[] layoutSlot = new PageCache.Entry[1];

  ParquetFile(
      FileOpener store,
      String folder,
      DataFile file,
      TableSchema schema,
      PageCache cache,
      Table.Rewrite rewrite) {
    this.rewrite = rewrite;
    this.path = folder + "/" + file.path();
    input = new PooledInput(store, path);
    this.file = file;
    this.schema = schema;
    this.cache = cache;
    pagesPerColumn = (file.rows() - 1) / schema.pageRows() + 1;
  }

  /** Returns a decoded page, of the type that {@link Column.Kind} gives. */
  Object page(int column, int page) {
    int slot = column * pagesPerColumn + page;
    Layout layout = (Layout) PageCache.get(layoutSlot, 0);
    Object values = layout == null ? null : PageCache.get(layout.slots, slot);
    if (values != null) {
      return values;
    }
    try {
      return load(layout == null ? loadLayout() : layout, column, page);
    } catch (IOException e) {
      throw damaged(String.valueOf(e.getMessage()), e);
    }
  }

  private KingpostException damaged(String why, IOException cause) {
    return new KingpostException(
        KingpostException.Kind.BAD_INDEX,
        "Cannot read index file " + path + ": " + why + ". Restore it, or build the index again.",
        cause);
  }

  private Layout loadLayout() throws IOException {
    long tailStart = file.bytes() - file.tailBytes();
    byte[] tail = read(tailStart, file.tailBytes());
    CRC32C checksum = new CRC32C();
    checksum.update(tail);
    if (checksum.getValue() != file.tailChecksum()) {
      throw new IOException(
          "its footer has checksum " + checksum.getValue() + ", not " + file.tailChecksum());
    }
    int footerBytes = Integer.reverseBytes(ByteBuffer.wrap(tail).getInt(tail.length - 8));
    FileMetaData footer =
        Util.readFileMetaData(
            new ByteArrayInputStream(tail, tail.length - 8 - footerBytes, footerBytes));
    int pages = pagesPerColumn * schema.columns().size();
    Layout layout = new Layout(new long[pages], new int[pages], new PageCache.Entry[pages]);
    int slot = 0;
    for (int column = 0; column < schema.columns().size(); column++) {
      for (RowGroup group : footer.row_groups) {
        ColumnChunk chunk = group.columns.get(column);
        int start = (int) (chunk.offset_index_offset - tailStart);
        InputStream index = new ByteArrayInputStream(tail, start, chunk.offset_index_length);
        for (PageLocation location : Util.readOffsetIndex(index).page_locations) {
          layout.offsets[slot] = location.offset;
          layout.sizes[slot++] = location.compressed_page_size;
        }
      }
    }
    cache.put(layoutSlot, 0, layout, 16L * pages);
    return layout;
  }

  private Object load(Layout layout, int column, int page) throws IOException {
    int slot = column * pagesPerColumn + page;
    DeltaDecoder decoder = checkedBody(layout.offsets[slot], layout.sizes[slot]);
    int rows = Math.min(schema.pageRows(), file.rows() - page * schema.pageRows());
    Column.Kind kind = schema.columns().get(column).kind();
    Object values =
        switch (kind) {
          case INT -> decoder.ints(rows);
          case LONG -> decoder.longs(rows);
          case TEXT -> decoder.text(rows);
        };
    if (values instanceof int[] ints) {
      rewrite.apply(column, ints);
    }
    long bytes = (kind == Column.Kind.LONG ? 8L : 4L) * rows;
    cache.put(
        layout.slots, slot, values, bytes + (values instanceof IdList ids ? ids.byteCount() : 0));
    return values;
  }

  /** Trusts nothing in the header but the checksum, and that only if the body matches it. */
  private DeltaDecoder checkedBody(long offset, int size) throws IOException {
    byte[] bytes = read(offset, size);
    ByteArrayInputStream in = new ByteArrayInputStream(bytes);
    PageHeader header;
    try {
      header = Util.readPageHeader(in);
    } catch (IOException | RuntimeException e) {
      throw new IOException("the page header at byte " + offset + " is damaged", e);
    }
    int body = size - in.available();
    CRC32 checksum = new CRC32();
    checksum.update(bytes, body, size - body);
    if (body == size || (int) checksum.getValue() != header.crc) {
      throw new IOException("the page at byte " + offset + " fails its checksum");
    }
    return new DeltaDecoder(bytes, body);
  }

  /** Only bytes that are absent count as damage here. A store that fails says nothing of them. */
  private byte[] read(long position, int length) {
    byte[] bytes = new byte[length];
    try {
      input.read(position, bytes);
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw damaged("it is missing", e);
    } catch (EOFException e) {
      throw damaged("it is shorter than the " + file.bytes() + " bytes expected", e);
    } catch (IOException e) {
      throw Stores.unreadable(path, e);
    }
    cache.countRead(length);
    return bytes;
  }

  @Override
  public void close() {
    layoutSlot[0] = null;
    input.close();
  }
}
