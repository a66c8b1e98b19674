package io.kingpost.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.UUID;

/**
 * Copies of remote scratch files on an executor's own disk. Past a cap, those used longest ago go.
 * A copy is only a saving: one that is missing, cut or damaged is fetched again and replaced.
 */
public final class LocalCopies {
  private final Path folder;
  private final long cap;

  /** In the order of their last use. */
  private final Set<StageStore.Ref> kept = new LinkedHashSet<>();

  private long bytes;

  public LocalCopies(Path folder, long cap) {
    this.folder = folder;
    this.cap = cap;
  }

  Packet get(StageStore.Ref ref, StageStore original) {
    Path copy = folder.resolve(ref.name());
    Packet packet;
    try (InputStream in = Files.newInputStream(copy)) {
      packet = ScratchFiles.read(in, ref);
    } catch (IOException absentOrDamaged) {
      packet = original.get(ref);
      if (ref.bytes() > cap || !write(packet, copy)) {
        return packet;
      }
    }
    used(ref);
    return packet;
  }

  private boolean write(Packet packet, Path copy) {
    Path draft = folder.resolve(UUID.randomUUID() + ".tmp");
    try {
      Files.createDirectories(folder);
      try (OutputStream out = Files.newOutputStream(draft)) {
        packet.write(out);
      }
      Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (IOException diskFull) {
      draft.toFile().delete();
      return false;
    }
  }

  private synchronized void used(StageStore.Ref ref) {
    bytes += kept.remove(ref) ? 0 : ref.bytes();
    kept.add(ref);
    shrinkTo(cap);
  }

  private void shrinkTo(long most) {
    for (Iterator<StageStore.Ref> oldest = kept.iterator(); bytes > most; oldest.remove()) {
      StageStore.Ref ref = oldest.next();
      bytes -= ref.bytes();
      folder.resolve(ref.name()).toFile().delete();
    }
  }

  /** Deletes all the copies. */
  public synchronized void clear() {
    shrinkTo(0);
    folder.toFile().delete();
  }
}
