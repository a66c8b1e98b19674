package io.kingpost.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalStoreTest {
  @TempDir Path folder;

  /** A rival acts as expiry does: it deletes each file whose holder is not known to run. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHeldFileIsNeverSeenBeforeItIsLocked(boolean singleWriter) throws IOException {
    Store store = new LocalStore(singleWriter);
    AtomicReference<File> watched = new AtomicReference<>(folder.resolve("none").toFile());
    AtomicBoolean holding = new AtomicBoolean(true);
    CompletableFuture<Integer> seenUnlocked =
        CompletableFuture.supplyAsync(
            () -> {
              int seen = 0;
              while (holding.get()) {
                File file = watched.get();
                // A file is empty until it is locked.
                seen += file.exists() && file.length() == 0 ? 1 : 0;
                File draft = new File(file + ".draft");
                if (draft.exists() && draft.length() == 0) {
                  draft.delete();
                }
              }
              return seen;
            });
    try {
      for (int i = 0; i < 500; i++) {
        String path = folder.resolve(singleWriter + "-" + i).toString();
        watched.set(new File(path));
        Closeable held = store.hold(path, path + ".draft");
        assertThat(store.holder(path)).isEqualTo(Store.Holder.RUNNING);
        held.close();
        assertThat(store.holder(path)).isEqualTo(Store.Holder.ENDED);
      }
    } finally {
      holding.set(false);
    }
    assertThat(seenUnlocked.join()).isZero();
    assertThat(folder.toFile().list()).hasSize(500);
  }
}
