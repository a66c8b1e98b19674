package io.kingpost.cluster;

import io.kingpost.KingpostException;
import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space in a folder that the driver and all executors reach. A file that is lost or damaged
 * fails the task that reads it.
 *
 * @param copies keeps the files that this process reads often; or null to read them in place
 */
public record ScratchFiles(Store store, String folder, @Nullable LocalCopies copies)
    implements StageStore {
  /** Whatever became of a scratch file, another attempt writes it anew. */
  private static final class Lost extends IOException implements KingpostException.Retryable {
    private static final long serialVersionUID = 1;

    Lost(IOException cause) {
      super(cause);
    }
  }

  @Override
  public Ref put(Packet packet) {
    String name = UUID.randomUUID().toString();
    CRC32C checksum = new CRC32C();
    try (OutputStream out = store.create(folder + "/" + name, false)) {
      packet.write(new CheckedOutputStream(out, checksum));
    } catch (IOException e) {
      throw Stores.unwritable(folder + "/" + name, e);
    }
    return new Ref(name, packet.size(), checksum.getValue());
  }

  @Override
  public Packet get(Ref ref) {
    String path = folder + "/" + ref.name();
    try {
      return read(ref);
    } catch (IOException e) {
      throw new KingpostException(
          KingpostException.Kind.BAD_INPUT,
          "Cannot read scratch file "
              + path
              + ": "
              + e
              + ". Nothing was published. Check that every"
              + " executor reaches the index's folder, and run the build again.",
          new Lost(e));
    }
  }

  /** As {@link #get}, for a caller that can do without a file that is lost or damaged. */
  public Packet read(Ref ref) throws IOException {
    try (InputStream in = store.read(folder + "/" + ref.name(), 0)) {
      return read(in, ref);
    }
  }

  static Packet read(InputStream file, Ref ref) throws IOException {
    CheckedInputStream in = new CheckedInputStream(file, new CRC32C());
    Packet packet = Packet.read(in, ref.bytes());
    if (packet.size() != ref.bytes() || in.getChecksum().getValue() != ref.checksum()) {
      throw new IOException("it fails its checksum");
    }
    return packet;
  }

  @Override
  public Packet getOften(Ref ref) {
    return copies == null ? get(ref) : copies.get(ref, this);
  }

  @Override
  public long freeBytes() {
    long free = Stores.isLocal(folder) ? new File(folder).getParentFile().getUsableSpace() : 0;
    // Java gives 0 where it cannot tell.
    return free == 0 ? Long.MAX_VALUE : free;
  }

  @Override
  public void delete(Ref ref) {
    try {
      if (!ref.equals(Ref.NONE)) {
        store.delete(folder + "/" + ref.name());
      }
    } catch (IOException ignored) {
      // The whole folder goes when the build ends.
    }
  }
}
