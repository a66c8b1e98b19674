package io.kingpost.cluster;

import io.kingpost.store.Store;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/**
 * A checksum made of one for each page. A file that ends in their {@link #table} can be checked in
 * parts as well as whole.
 */
final class PageChecksums implements Checksum {
  private static final int PAGE = 4096;

  private final IntArrayList full = new IntArrayList();
  private final CRC32C last = new CRC32C();
  private int filled;

  @Override
  public void update(int value) {
    update(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void update(byte[] bytes, int offset, int length) {
    for (int done = 0, count; done < length; done += count) {
      if (filled == PAGE) {
        full.add((int) last.getValue());
        last.reset();
        filled = 0;
      }
      count = Math.min(length - done, PAGE - filled);
      last.update(bytes, offset + done, count);
      filled += count;
    }
  }

  /** Returns the checksum of each page so far, four bytes each. */
  byte[] table() {
    byte[] table = new byte[Integer.BYTES * (full.size() + 1)];
    ByteBuffer.wrap(table)
        .asIntBuffer()
        .put(full.elements(), 0, full.size())
        .put((int) last.getValue());
    return table;
  }

  @Override
  public long getValue() {
    CRC32C all = new CRC32C();
    all.update(table());
    return all.getValue();
  }

  @Override
  public void reset() {
    full.clear();
    last.reset();
    filled = 0;
  }

  /** Opens a view that checks each page that it reads, of a file with its table at {@code size}. */
  static Store.RandomInput checking(Store.RandomInput file, long size) {
    return new Store.RandomInput() {
      @Override
      public void read(long position, byte[] into) throws IOException {
        long firstPage = position / PAGE;
        long end = Math.min(size, (position + into.length + PAGE - 1) / PAGE * PAGE);
        byte[] pages = new byte[(int) (end - firstPage * PAGE)];
        file.read(firstPage * PAGE, pages);
        PageChecksums found = new PageChecksums();
        found.update(pages);
        byte[] table = found.table();
        byte[] stored = new byte[table.length];
        file.read(size + Integer.BYTES * firstPage, stored);
        if (!Arrays.equals(table, stored)) {
          throw new IOException("it fails its checksum");
        }
        System.arraycopy(pages, (int) (position % PAGE), into, 0, into.length);
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }
}
