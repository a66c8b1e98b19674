package io.kingpost.input;

import io.kingpost.store.Store;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.deflate.DeflateCompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateParameters;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * A file in a zip archive, with all that a task needs to read it and not the rest.
 *
 * @param offset where its data begin in the archive
 */
record ZipMember(String name, long offset, long storedBytes, ZipMethod method, long crc32)
    implements Serializable {
  /** Returns the members that may hold data, in the order of their names. */
  static List<ZipMember> list(Store store, Store.Entry archive) throws IOException {
    List<ZipMember> members = new ArrayList<>();
    try (Store.RandomInput input = store.open(archive.path());
        ZipFile zip =
            ZipFile.builder().setSeekableByteChannel(new Channel(input, archive.bytes())).get()) {
      if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
        throw Signature.spreadsheet();
      }
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory()
            && Arrays.stream(entry.getName().split("/")).noneMatch(ZipMember::isPassedOver)) {
          members.add(of(entry));
        }
      }
    } catch (RuntimeException e) {
      throw Compression.Decoder.damaged(e);
    }
    members.sort(Comparator.comparing(ZipMember::name));
    return InputPaths.withoutCompanions(members, ZipMember::name);
  }

  private static boolean isPassedOver(String part) {
    return !part.matches("\\.\\.?") && InputPaths.isPassedOver(part);
  }

  private static ZipMember of(ZipArchiveEntry entry) throws FormatException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new FormatException("it is encrypted. Unpack it and give the file inside.");
    }
    ZipMethod method =
        Objects.requireNonNullElse(ZipMethod.getMethodByCode(entry.getMethod()), ZipMethod.UNKNOWN);
    return new ZipMember(
        entry.getName(), entry.getDataOffset(), entry.getCompressedSize(), method, entry.getCrc());
  }

  /** Opens its content. The checksum is verified at the end. */
  InputStream open(Store store, String archive) throws IOException {
    InputStream stored = store.read(archive, offset);
    try {
      InputStream in =
          BoundedInputStream.builder().setInputStream(stored).setMaxCount(storedBytes).get();
      return new Compression.Decoder(
          new Verified(decode(new BufferedInputStream(in, 1 << 16)), crc32));
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  private InputStream decode(InputStream in) throws IOException {
    DeflateParameters bare = new DeflateParameters();
    bare.setWithZlibHeader(false);
    return switch (method) {
      case STORED -> in;
      case DEFLATED -> new DeflateCompressorInputStream(in, bare);
      case ENHANCED_DEFLATED -> new Deflate64CompressorInputStream(in);
      case BZIP2 -> Compression.BZIP2.unpack(in);
      case ZSTD -> Compression.ZSTD.unpack(in);
      default ->
          throw new FormatException(
              "it is packed by the method " + method + ". Unpack it and give the file inside.");
    };
  }

  private static final class Verified extends CheckedInputStream {
    private final long expected;

    Verified(InputStream in, long expected) {
      super(in, new CRC32());
      this.expected = expected;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      if (count < 0 && getChecksum().getValue() != expected) {
        throw new IOException("its checksum is wrong");
      }
      return count;
    }
  }

  /** A stored file as the channel that the reader of the archive's directory asks for. */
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
