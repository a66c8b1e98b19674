package io.kingpost.store;

import io.kingpost.KingpostException;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.permission.FsPermission;

/** Any file system that the Hadoop client knows. */
final class HadoopStore implements Store {
  private static final int BUFFER_BYTES = 1 << 16;

  private final FileSystem files;
  private final Stores stores;

  private HadoopStore(FileSystem files, Stores stores) {
    this.files = files;
    this.stores = stores;
  }

  static Store of(String location, Stores stores) {
    try {
      return new HadoopStore(HadoopSettings.client(location, stores), stores);
    } catch (IOException | RuntimeException e) {
      // A host name that does not resolve comes wrapped in an IllegalArgumentException.
      Throwable cause = e.getCause() instanceof UnknownHostException host ? host : e;
      throw new KingpostException(
          KingpostException.Kind.BAD_INPUT,
          "Cannot reach "
              + location
              + ": "
              + e.getMessage()
              + ". Check the address, and that its connector is on KINGPOST_CLASSPATH.",
          cause instanceof IOException failure ? StoreFailure.classify(failure) : e);
    }
  }

  @Override
  public Optional<Entry> find(String path) throws IOException {
    try {
      return Optional.of(entry(path, files.getFileStatus(new Path(path))));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    try {
      return Arrays.stream(files.listStatus(new Path(folder)))
          .map(status -> entry(folder + "/" + status.getPath().getName(), status))
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  private static Entry entry(String path, FileStatus status) {
    return new Entry(path, status.isDirectory(), status.getLen(), status.getModificationTime());
  }

  @Override
  public InputStream read(String path, long position) throws IOException {
    FSDataInputStream in = files.open(new Path(path));
    try {
      if (position > 0) {
        in.seek(position);
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public RandomInput open(String path) throws IOException {
    FSDataInputStream in = files.open(new Path(path));
    return new RandomInput() {
      @Override
      public void read(long position, byte[] into) throws IOException {
        in.readFully(position, into);
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  @Override
  public OutputStream create(String path, boolean durable) throws IOException {
    if (!durable) {
      return files.create(new Path(path));
    }
    Target target = target(path);
    // An upload is durable once it is closed. To sync it first would publish a part of it.
    if (target.commit.uploads()) {
      return files.create(new Path(path));
    }
    FSDataOutputStream file = createSyncingBlocks(target);
    return new FilterOutputStream(file) {
      private boolean closed;

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        file.write(bytes, offset, length);
      }

      @Override
      public void close() throws IOException {
        if (!closed) {
          closed = true;
          try (file) {
            if (target.commit == HadoopCommit.HDFS
                || file.hasCapability(StreamCapabilities.HSYNC)) {
              file.hsync();
            }
          }
        }
      }
    };
  }

  /** On HDFS, closing a file syncs nothing, and {@code hsync} syncs only its last block. */
  private static FSDataOutputStream createSyncingBlocks(Target target) throws IOException {
    FileSystem files = target.files;
    Path path = target.path;
    FsPermission mode =
        FsPermission.getFileDefault().applyUMask(FsPermission.getUMask(files.getConf()));
    EnumSet<CreateFlag> flags =
        EnumSet.of(CreateFlag.CREATE, CreateFlag.OVERWRITE, CreateFlag.SYNC_BLOCK);
    short copies = files.getDefaultReplication(path);
    long block = files.getDefaultBlockSize(path);
    if (target.commit == HadoopCommit.WEBHDFS) {
      // Only this call sends the flags to the server.
      files.mkdirs(path.getParent());
      return files.createNonRecursive(path, mode, flags, BUFFER_BYTES, copies, block, null);
    }
    return target.commit == HadoopCommit.HDFS
        ? files.create(
            path, FsPermission.getFileDefault(), flags, BUFFER_BYTES, copies, block, null)
        : files.create(path);
  }

  @Override
  public void createFolder(String path) throws IOException {
    files.mkdirs(new Path(path));
  }

  /**
   * A path on the file system that really holds it, which for a ViewFs is what is mounted there.
   */
  private record Target(FileSystem files, Path path, HadoopCommit commit) {
    Path beside(String other) {
      return new Path(path.getParent(), new Path(other).getName());
    }
  }

  private Target target(String location) throws IOException {
    Path path = new Path(location);
    FileSystem holder = files;
    if (files.getUri().getScheme().equals("viewfs")) {
      path = resolve(path);
      holder = HadoopSettings.client(path.toString(), stores);
    }
    return new Target(holder, path, HadoopCommit.of(holder, path));
  }

  private Path resolve(Path path) throws IOException {
    return files.exists(path) || path.isRoot()
        ? files.resolvePath(path)
        : new Path(resolve(path.getParent()), new Path(null, null, path.getName()));
  }

  private boolean hasSingleWriter() {
    return files.getConf().getBoolean(Stores.SINGLE_WRITER, false);
  }

  @Override
  public void checkCanPublish(String path) throws IOException {
    Target target = target(path);
    if (target.commit == HadoopCommit.LOOK_FIRST && !hasSingleWriter()) {
      throw Stores.unsafe(path, HadoopCommit.whyUnsafe(target.files.getUri().getScheme()));
    }
  }

  /** Some servers that speak S3 ignore the condition, so it is tried on the new file. */
  @Override
  public Closeable hold(String path, String draft) throws IOException {
    write(path, new byte[0], false);
    Target target = target(path);
    if (target.commit == HadoopCommit.CONDITIONAL_PUT
        && !hasSingleWriter()
        && target.commit.uploadIfAbsent(target.files, target.path, new byte[0])) {
      throw Stores.unsafe(path, "the server overwrote a file in spite of If-None-Match");
    }
    return () -> {};
  }

  @Override
  public Holder holder(String path) throws IOException {
    return find(path).isPresent() ? Holder.UNKNOWN : Holder.ENDED;
  }

  @Override
  public boolean createIfAbsent(String path, String draft) throws IOException {
    Target target = target(path);
    return target.commit.uploads()
        ? find(path).isEmpty()
            && target.commit.uploadIfAbsent(target.files, target.path, readAll(draft))
        : target.commit.renameIfAbsent(target.files, target.beside(draft), target.path);
  }

  @Override
  public boolean takesDraftInOneStep(String path) throws IOException {
    return target(path).commit.renamesAtomically();
  }

  @Override
  public void replace(String path, String draft) throws IOException {
    Target target = target(path);
    if (!target.commit.renameOver(target.files, target.beside(draft), target.path)) {
      // An object appears when its stream is closed, so a copy that fails must not close it.
      try (InputStream in = read(draft, 0)) {
        OutputStream out = create(path, true);
        in.transferTo(out);
        out.close();
      }
      delete(draft);
    }
  }

  @Override
  public void deleteIfEmpty(String folder) throws IOException {
    // Hadoop's file systems have no common way to say that a folder is not empty.
    if (list(folder).isEmpty()) {
      files.delete(new Path(folder), /* recursive= */ false);
    }
  }

  @Override
  public void delete(String path) throws IOException {
    if (!files.delete(new Path(path), true) && find(path).isPresent()) {
      throw new IOException("cannot delete " + path);
    }
  }
}
