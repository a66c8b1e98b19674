package io.kingpost.store;

import io.kingpost.KingpostException;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/** Any file system that the Hadoop client knows. */
final class HadoopStore implements Store {
  /** File systems whose rename is one step and refuses to overwrite. */
  private static final Set<String> ATOMIC_RENAME = Set.of("hdfs", "webhdfs", "swebhdfs");

  /** Both a capability and an option of a new file, from Hadoop 3.4.2: If-None-Match. */
  private static final String CONDITIONAL_CREATE = "fs.option.create.conditional.overwrite";

  /** How a file is created only if it is absent. */
  private enum Way {
    RENAME,
    CONDITIONAL_CREATE,
    /** Looks first and then writes, which is safe for one writer only. */
    LOOK_FIRST
  }

  private final FileSystem files;

  private HadoopStore(FileSystem files) {
    this.files = files;
  }

  static Store of(String location, Stores stores) {
    try {
      return new HadoopStore(HadoopSettings.client(location, stores));
    } catch (IOException | RuntimeException e) {
      throw new KingpostException(
          KingpostException.Kind.BAD_INPUT,
          "Cannot reach "
              + location
              + ": "
              + e.getMessage()
              + ". Check the address, and that its connector is on KINGPOST_CLASSPATH.",
          e);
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
    return files.create(new Path(path));
  }

  @Override
  public void createFolder(String path) throws IOException {
    files.mkdirs(new Path(path));
  }

  private Way way(String path) throws IOException {
    if (ATOMIC_RENAME.contains(schemeBehind(new Path(path)))) {
      return Way.RENAME;
    }
    return files.hasPathCapability(new Path(path), CONDITIONAL_CREATE)
        ? Way.CONDITIONAL_CREATE
        : Way.LOOK_FIRST;
  }

  /** A ViewFs is as safe as what is mounted at the path. */
  private String schemeBehind(Path path) throws IOException {
    if (!files.getUri().getScheme().equals("viewfs")) {
      return files.getUri().getScheme();
    }
    return files.exists(path) || path.isRoot()
        ? files.resolvePath(path).toUri().getScheme()
        : schemeBehind(path.getParent());
  }

  private boolean hasSingleWriter() {
    return files.getConf().getBoolean(Stores.SINGLE_WRITER, false);
  }

  @Override
  public void checkCanPublish(String path) throws IOException {
    if (way(path) == Way.LOOK_FIRST && !hasSingleWriter()) {
      String scheme = files.getUri().getScheme();
      throw Stores.unsafe(
          path,
          scheme.equals("s3a")
              ? "S3A needs Hadoop 3.4.2 and fs.s3a.create.conditional.enabled for that"
              : "Kingpost knows no such step on " + scheme);
    }
  }

  /** Some servers that speak S3 ignore the condition, so it is tried on the new file. */
  @Override
  public Closeable hold(String path, String draft) throws IOException {
    write(path, new byte[0], false);
    if (way(path) == Way.CONDITIONAL_CREATE
        && !hasSingleWriter()
        && putIfAbsent(path, new byte[0])) {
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
    Way way = way(path);
    if (way == Way.RENAME) {
      try {
        rename(draft, path, Options.Rename.NONE);
        return true;
      } catch (FileAlreadyExistsException e) {
        return false;
      }
    }
    if (find(path).isPresent()) {
      return false;
    }
    if (way == Way.CONDITIONAL_CREATE) {
      return putIfAbsent(path, readAll(draft));
    }
    if (!files.rename(new Path(draft), new Path(path))) {
      throw new IOException("cannot rename " + draft);
    }
    return true;
  }

  private boolean putIfAbsent(String path, byte[] content) throws IOException {
    // With "overwrite", the server decides, and no look by the client comes before it.
    FSDataOutputStreamBuilder<?, ?> file = files.createFile(new Path(path));
    try (OutputStream out = file.overwrite(true).must(CONDITIONAL_CREATE, true).build()) {
      out.write(content);
    } catch (IOException e) {
      // S3A's name for the status 412. Its class is in the connector, which may not be here.
      if (e instanceof FileAlreadyExistsException
          || e.getClass().getSimpleName().equals("RemoteFileChangedException")) {
        return false;
      }
      throw e;
    }
    return true;
  }

  @Override
  public boolean takesDraftInOneStep(String path) throws IOException {
    return way(path) == Way.RENAME;
  }

  @Override
  public void replace(String path, String draft) throws IOException {
    if (way(path) == Way.RENAME) {
      rename(draft, path, Options.Rename.OVERWRITE);
    } else {
      write(path, readAll(draft), true);
      delete(draft);
    }
  }

  private void rename(String from, String to, Options.Rename option) throws IOException {
    FileContext.getFileContext(files.getUri(), files.getConf())
        .rename(files.makeQualified(new Path(from)), files.makeQualified(new Path(to)), option);
  }

  @Override
  public void delete(String path) throws IOException {
    if (!files.delete(new Path(path), true) && find(path).isPresent()) {
      throw new IOException("cannot delete " + path);
    }
  }
}
