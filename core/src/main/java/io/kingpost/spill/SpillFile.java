package io.kingpost.spill;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A temporary file, made when first written. Unwritten parts read as zero. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
public final class SpillFile implements AutoCloseable {
  private static final int BUFFER_LONGS = 4096;

  private final ScratchDisk disk;
  private @Nullable RandomAccessFile file;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  public SpillFile(ScratchDisk disk) {
    this.disk = disk;
  }

  /** Writes a range of values at a position, counted in longs. */
  public void write(long position, long[] values, int from, int count) {
    for (int done = 0; done < count; done += BUFFER_LONGS) {
      int length = Math.min(BUFFER_LONGS, count - done);
      buffer(length).asLongBuffer().put(values, from + done, length);
      write((position + done) * Long.BYTES, buffer);
    }
  }

  /** Writes a buffer, from its start to its limit, at a position counted in bytes. */
  void write(long position, ByteBuffer bytes) {
    try {
      if (file == null) {
        file = disk.open();
      }
      file.seek(position);
      file.write(bytes.array(), 0, bytes.limit());
      disk.bytesWritten += bytes.limit();
    } catch (IOException e) {
      throw disk.failure(e);
    }
  }

  /** Reads a range of values from a position, counted in longs. */
  public void read(long position, long[] values, int from, int count) {
    Arrays.fill(values, from, from + count, 0);
    for (int done = 0; file != null && done < count; done += BUFFER_LONGS) {
      read((position + done) * Long.BYTES, buffer(Math.min(BUFFER_LONGS, count - done)));
      buffer.flip().asLongBuffer().get(values, from + done, buffer.limit() / Long.BYTES);
    }
  }

  /** Fills a buffer from its start, as far as the file goes, from a position counted in bytes. */
  void read(long position, ByteBuffer bytes) {
    try {
      for (int got = 0; file != null && got >= 0 && bytes.hasRemaining(); ) {
        file.seek(position + bytes.position());
        got = file.read(bytes.array(), bytes.position(), bytes.remaining());
        bytes.position(bytes.position() + Math.max(got, 0));
      }
      disk.bytesRead += bytes.position();
    } catch (IOException e) {
      throw disk.failure(e);
    }
  }

  private ByteBuffer buffer(int longs) {
    if (buffer.capacity() == 0) {
      buffer = ByteBuffer.allocate(BUFFER_LONGS * Long.BYTES).order(ByteOrder.nativeOrder());
    }
    return buffer.clear().limit(longs * Long.BYTES);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw disk.failure(e);
    }
  }
}
