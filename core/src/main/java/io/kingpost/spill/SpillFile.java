package io.kingpost.spill;

import io.kingpost.KingpostException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file of longs under {@code java.io.tmpdir}, made when first written. It is unlinked
 * while open, so that it goes however the process ends. Unwritten parts read as zero.
 */
public final class SpillFile implements AutoCloseable {
  private static final int BUFFER_LONGS = 4096;

  private @Nullable FileChannel channel;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  /** Writes a range of values at a position, counted in longs. */
  public void write(long position, long[] values, int from, int count) {
    try {
      FileChannel file = open();
      for (int done = 0; done < count; done += BUFFER_LONGS) {
        int length = Math.min(BUFFER_LONGS, count - done);
        buffer.clear().limit(length * Long.BYTES).asLongBuffer().put(values, from + done, length);
        while (buffer.hasRemaining()) {
          file.write(buffer, (position + done) * Long.BYTES + buffer.position());
        }
      }
    } catch (IOException e) {
      throw failed(e);
    }
  }

  /** Reads a range of values from a position, counted in longs. */
  public void read(long position, long[] values, int from, int count) {
    Arrays.fill(values, from, from + count, 0);
    try {
      for (int done = 0; channel != null && done < count; done += BUFFER_LONGS) {
        buffer.clear().limit(Math.min(BUFFER_LONGS, count - done) * Long.BYTES);
        for (int got = 0; got >= 0 && buffer.hasRemaining(); ) {
          got = channel.read(buffer, (position + done) * Long.BYTES + buffer.position());
        }
        buffer.flip().asLongBuffer().get(values, from + done, buffer.limit() / Long.BYTES);
      }
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private FileChannel open() throws IOException {
    if (channel == null) {
      buffer = ByteBuffer.allocate(BUFFER_LONGS * Long.BYTES).order(ByteOrder.nativeOrder());
      channel =
          FileChannel.open(
              Files.createTempFile("kingpost-", ".spill"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return channel;
  }

  private static KingpostException failed(IOException e) {
    return new KingpostException(
        KingpostException.Kind.BAD_INPUT,
        "Cannot use scratch space in "
            + System.getProperty("java.io.tmpdir")
            + ": "
            + e
            + ". Free some room, raise --memory, or set -Djava.io.tmpdir in KINGPOST_JAVA_OPTS.",
        e);
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw failed(e);
    }
  }
}
