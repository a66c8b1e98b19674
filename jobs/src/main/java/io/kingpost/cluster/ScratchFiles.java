package io.kingpost.cluster;

import io.kingpost.store.Store;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space in a folder that the driver and all executors reach. A file that is lost or damaged
 * fails the task that reads it.
 *
 * @param copies a folder on this process's own disk, for copies of the files that it reads often;
 *     or null to read them in place
 */
public record ScratchFiles(Store store, String folder, @Nullable Path copies)
    implements StageStore {
  @Override
  public Ref put(Packet packet) {
    String name = UUID.randomUUID().toString();
    try (OutputStream out = store.create(folder + "/" + name, false)) {
      return new Ref(name, packet.size(), write(packet, out));
    } catch (IOException e) {
      throw Stores.unwritable(folder + "/" + name, e);
    }
  }

  /** Writes a packet and the checksums of its pages, and returns the checksum of the whole. */
  private static long write(Packet packet, OutputStream file) throws IOException {
    PageChecksums checksums = new PageChecksums();
    packet.write(new CheckedOutputStream(file, checksums));
    file.write(checksums.table());
    return checksums.getValue();
  }

  @Override
  public Packet get(Ref ref) {
    String path = folder + "/" + ref.name();
    try (InputStream in = store.read(path, 0)) {
      return read(in, ref);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read scratch file "
              + path
              + ": "
              + e
              + ". Nothing was published. Check that every"
              + " executor reaches the index's folder, and run the build again.",
          e);
    }
  }

  private static Packet read(InputStream file, Ref ref) throws IOException {
    CheckedInputStream in = new CheckedInputStream(file, new PageChecksums());
    Packet packet = Packet.read(in, ref.bytes());
    if (packet.size() != ref.bytes() || in.getChecksum().getValue() != ref.checksum()) {
      throw new IOException("it fails its checksum");
    }
    return packet;
  }

  @Override
  public Packet getOften(Ref ref) {
    if (copies == null) {
      return get(ref);
    }
    Path copy = copies.resolve(ref.name());
    try (InputStream in = Files.newInputStream(copy)) {
      return read(in, ref);
    } catch (IOException absentOrUnfinished) {
      Packet packet = get(ref);
      keepCopy(packet, copies, copy);
      return packet;
    }
  }

  @Override
  public int[] getToChange(Ref ref) {
    return getOften(ref).ints(0);
  }

  @Override
  public int[] select(Ref ref, int position, int[] entries) {
    String path =
        copies == null ? folder + "/" + ref.name() : copies.resolve(ref.name()).toString();
    try (Store.RandomInput file = (copies == null ? store : Stores.DEFAULT.of(path)).open(path)) {
      return Packet.select(PageChecksums.checking(file, ref.bytes()), position, entries);
    } catch (IOException absentOrDamaged) {
      return StageStore.super.select(ref, position, entries);
    }
  }

  /** First drops the copies of files that are gone, or each round's bounds would pile up. */
  private void keepCopy(Packet packet, Path copies, Path copy) {
    try {
      Set<String> current = new HashSet<>();
      store.list(folder).forEach(file -> current.add(file.name()));
      try (Stream<Path> kept = Files.list(Files.createDirectories(copies))) {
        for (Path old :
            kept.filter(file -> !current.contains(file.getFileName().toString())).toList()) {
          Files.deleteIfExists(old);
        }
      }
      try (OutputStream out = Files.newOutputStream(copy, StandardOpenOption.CREATE_NEW)) {
        write(packet, out);
      }
    } catch (IOException ignored) {
      // Another task is writing it, or the disk is full. The original still serves.
    }
  }

  @Override
  public void delete(Ref ref) {
    try {
      store.delete(folder + "/" + ref.name());
    } catch (IOException ignored) {
      // The whole folder goes when the build ends.
    }
  }
}
