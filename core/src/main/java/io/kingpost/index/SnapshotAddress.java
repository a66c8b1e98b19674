package io.kingpost.index;

import io.kingpost.index.format.IndexFolder;
import io.kingpost.store.Stores;
import java.io.Serializable;
import java.util.OptionalLong;

/**
 * What a task in any process needs to open a snapshot.
 *
 * @param memory the budget of each reader
 */
public record SnapshotAddress(String index, Stores stores, long snapshot, long memory)
    implements Serializable {
  public static SnapshotAddress of(IndexReader index, long memory) {
    IndexFolder folder = index.folder();
    return new SnapshotAddress(folder.path(), folder.stores(), index.manifest().snapshot(), memory);
  }

  public IndexReader open() {
    IndexFolder folder = new IndexFolder(index, stores);
    return new IndexReader(folder, folder.manifest(OptionalLong.of(snapshot)), memory);
  }
}
