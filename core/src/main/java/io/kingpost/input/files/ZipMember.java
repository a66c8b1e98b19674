package io.kingpost.input.files;

import io.kingpost.input.FormatException;
import io.kingpost.store.Store;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ChecksumInputStream;

/**
 * A file in a zip archive, with all that a task needs to read it and not the rest.
 *
 * @param offset where the member begins in the archive: at its data if they are stored as they are,
 *     and else at its local header
 */
record ZipMember(String name, long offset, long storedBytes, long bytes, boolean packed, long crc32)
    implements Member {
  /** Returns all members but folders, in the order of their names. */
  static List<ZipMember> list(Store store, Store.Entry archive) throws IOException {
    List<ZipMember> members = new ArrayList<>();
    try (Store.RandomInput input = store.open(archive.path());
        ZipFile zip =
            ZipFile.builder().setSeekableByteChannel(new Channel(input, archive.bytes())).get()) {

      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory()) {
          members.add(of(entry));
        }
      }
    } catch (RuntimeException e) {
      throw Decoded.damaged(e);
    }
    members.sort(Comparator.comparing(ZipMember::name));
    return members;
  }

  private static ZipMember of(ZipArchiveEntry entry) throws FormatException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new FormatException("it is encrypted. Unpack it and give the file inside.");
    }
    boolean packed = entry.getMethod() != ZipArchiveEntry.STORED;
    long offset = packed ? entry.getLocalHeaderOffset() : entry.getDataOffset();
    return new ZipMember(
        entry.getName(),
        offset,
        entry.getCompressedSize(),
        entry.getSize(),
        packed,
        entry.getCrc());
  }

  /** Opens its content. The checksum is verified at the end. */
  @Override
  public InputStream open(Store store, String archive) throws IOException {
    InputStream stored = store.read(archive, offset);
    try {
      InputStream in =
          packed
              ? unpack(new BufferedInputStream(stored, 1 << 16))
              : BoundedInputStream.builder().setInputStream(stored).setMaxCount(storedBytes).get();
      return new Decoded(
          ChecksumInputStream.builder()
              .setInputStream(in)
              .setChecksum(new CRC32())
              .setExpectedChecksumValue(crc32)
              .setCountThreshold(bytes)
              .get());
    } catch (IOException | RuntimeException e) {
      stored.close();
      throw e instanceof RuntimeException fault ? Decoded.damaged(fault) : (IOException) e;
    }
  }

  private static InputStream unpack(InputStream in) throws IOException {
    ZipArchiveInputStream zip =
        new ZipArchiveInputStream(in) {
          @Override
          protected InputStream createZstdInputStream(InputStream packed) throws IOException {
            return Compression.ZSTD.unpack(packed);
          }
        };
    ZipArchiveEntry entry = zip.getNextEntry();
    if (!zip.canReadEntryData(entry) || entry.getMethod() == ZipMethod.XZ.getCode()) {
      throw new FormatException(
          "it is packed by a method that is not read. Unpack it and give the file inside.");
    }
    return zip;
  }

  /** Presents a stored file as the channel that commons-compress reads the zip directory from. */
  private static final class Channel implements SeekableByteChannel {
    private final Store.RandomInput input;
    private final long size;
    private long position;

    Channel(Store.RandomInput input, long size) {
      this.input = input;
      this.size = size;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      if (position >= size) {
        return -1;
      }
      byte[] bytes = new byte[(int) Math.min(into.remaining(), size - position)];
      input.read(position, bytes);
      into.put(bytes);
      position += bytes.length;
      return bytes.length;
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public SeekableByteChannel position(long to) {
      position = to;
      return this;
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public int write(ByteBuffer from) {
      throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long to) {
      throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public void close() {}
  }
}
