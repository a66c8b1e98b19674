package io.kingpost.index.commit;

import io.kingpost.index.format.DataFolder;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Tables;
import io.kingpost.store.Store;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Deletes the files of writers one by one, and counts them. A file goes only if it has both the
 * place and the name that a writer gives it, and a folder only once it is empty.
 */
final class Deletion {
  /** A stage's file is named by a UUID. Kingpost 0.1 also kept checkpoints in "components". */
  private static final Pattern SCRATCH = Pattern.compile(DataFolder.UUID_PATTERN + "|components");

  private final Store store;
  private final boolean dryRun;
  private long files;
  private long bytes;

  Deletion(IndexFolder folder, boolean dryRun) {
    store = folder.store();
    this.dryRun = dryRun;
  }

  /** Clears a writer's data folder, but for the needed paths, which are relative to the index. */
  void data(Attempt writer, Set<String> needed) throws IOException {
    for (Store.Entry table : store.list(writer.data())) {
      if (table.folder() && Tables.isTable(table.name())) {
        for (Store.Entry file : store.list(table.path())) {
          String path = "data/" + writer.name() + "/" + table.name() + "/" + file.name();
          if (DataFolder.isPart(file) && !needed.contains(path)) {
            file(file);
          }
        }
        folderIfEmpty(table.path());
      }
    }
    folderIfEmpty(writer.data());
  }

  void scratch(Attempt writer) throws IOException {
    for (Store.Entry entry : store.list(writer.scratch())) {
      if (SCRATCH.matcher(entry.name()).lookingAt()) {
        tree(entry);
      }
    }
    folderIfEmpty(writer.scratch());
  }

  private void tree(Store.Entry entry) throws IOException {
    if (entry.folder()) {
      for (Store.Entry child : store.list(entry.path())) {
        tree(child);
      }
      folderIfEmpty(entry.path());
    } else {
      file(entry);
    }
  }

  void file(Store.Entry file) throws IOException {
    files++;
    bytes += file.bytes();
    if (!dryRun) {
      store.delete(file.path());
    }
  }

  void folderIfEmpty(String path) throws IOException {
    if (!dryRun) {
      store.deleteIfEmpty(path);
    }
  }

  long files() {
    return files;
  }

  long bytes() {
    return bytes;
  }
}
