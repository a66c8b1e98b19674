package io.kingpost.cluster;

import io.kingpost.store.Stores;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * A temporary file of packets, each of which is read once, after all are written. It goes with the
 * last of them. Safe to share among threads.
 */
final class SpoolFile implements AutoCloseable {
  /** The JDK copies each transfer through a direct buffer of its size, and keeps that buffer. */
  private static final int TRANSFER_BYTES = 1 << 20;

  private final Path folder;
  private final FileChannel channel;
  private final AtomicLong end = new AtomicLong();
  private final AtomicInteger unread = new AtomicInteger();

  SpoolFile(Path folder) {
    this.folder = folder;
    try {
      channel =
          FileChannel.open(
              Files.createDirectories(folder).resolve(UUID.randomUUID().toString()),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw Stores.unwritable(folder.toString(), e);
    }
  }

  /** Writes a packet, and returns the way to read it back. */
  Supplier<Packet> add(Packet packet) {
    byte[] bytes = packet.toBytes();
    int size = bytes.length;
    long start = end.getAndAdd(size);
    try {
      for (int done = 0; done < size; ) {
        done += channel.write(part(bytes, done), start + done);
      }
    } catch (IOException e) {
      throw Stores.unwritable(folder.toString(), e);
    }
    unread.incrementAndGet();
    return () -> read(start, size);
  }

  private static ByteBuffer part(byte[] bytes, int from) {
    return ByteBuffer.wrap(bytes, from, Math.min(TRANSFER_BYTES, bytes.length - from));
  }

  private Packet read(long start, int size) {
    byte[] bytes = new byte[size];
    try {
      for (int done = 0, count; done < size; done += count) {
        count = channel.read(part(bytes, done), start + done);
        if (count < 0) {
          throw new EOFException("A temporary file is cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (unread.decrementAndGet() == 0) {
      close();
    }
    return Packet.ofBytes(bytes);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // Nothing more is read from it.
    }
  }
}
