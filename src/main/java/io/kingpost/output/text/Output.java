package io.kingpost.output.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A buffered stream of UTF-8 whose failures are never swallowed. For one thread. */
public final class Output extends OutputStream {
  /** The stream refused bytes: its disk is full, or its reader has gone. */
  public static final class Failure extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    Failure(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private static final int MAX_DIGITS = 19;

  private final OutputStream stream;
  private final byte[] buffer = new byte[1 << 16];
  private final ByteBuffer words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
  private int size;

  /** Writes to a stream, which the caller closes. */
  public Output(OutputStream stream) {
    this.stream = stream;
  }

  public Output text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  public Output bytes(byte[] bytes) {
    write(bytes, 0, bytes.length);
    return this;
  }

  /** Writes a character below 128. */
  public Output ascii(char c) {
    write(c);
    return this;
  }

  /** Writes the bytes of a word from its lowest up to its last that is not zero. */
  Output word(long bytes) {
    if (size + Long.BYTES > buffer.length) {
      drain();
    }
    words.putLong(size, bytes);
    size += Long.BYTES - Long.numberOfLeadingZeros(bytes) / Byte.SIZE;
    return this;
  }

  public Output number(long value) {
    if (value < 0) {
      return text(Long.toString(value));
    }
    if (size + MAX_DIGITS > buffer.length) {
      drain();
    }
    int end = size + 1;
    for (long rest = value; rest >= 10; rest /= 10) {
      end++;
    }
    for (int p = end; p > size; value /= 10) {
      buffer[--p] = (byte) ('0' + value % 10);
    }
    size = end;
    return this;
  }

  @Override
  public void write(int b) {
    if (size == buffer.length) {
      drain();
    }
    buffer[size++] = (byte) b;
  }

  @Override
  public void write(byte[] bytes, int from, int length) {
    while (length > buffer.length - size) {
      int room = buffer.length - size;
      System.arraycopy(bytes, from, buffer, size, room);
      size += room;
      from += room;
      length -= room;
      drain();
    }
    System.arraycopy(bytes, from, buffer, size, length);
    size += length;
  }

  @Override
  public void flush() {
    drain();
    try {
      stream.flush();
    } catch (IOException e) {
      throw new Failure(e);
    }
  }

  private void drain() {
    int length = size;
    size = 0;
    try {
      stream.write(buffer, 0, length);
    } catch (IOException e) {
      throw new Failure(e);
    }
  }
}
