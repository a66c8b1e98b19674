package io.kingpost.store;

import io.kingpost.KingpostException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/** Any file system that the Hadoop client knows. */
final class HadoopStore implements Store {
  /** File systems whose rename is one step and refuses to overwrite. */
  private static final Set<String> ATOMIC_RENAME = Set.of("hdfs", "viewfs", "webhdfs", "swebhdfs");

  private final FileSystem files;

  private HadoopStore(FileSystem files) {
    this.files = files;
  }

  static Store of(String location, Map<String, String> settings) {
    Configuration configuration = new Configuration();
    settings.forEach(configuration::set);
    try {
      return new HadoopStore(new Path(location).getFileSystem(configuration));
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
      FileStatus status = files.getFileStatus(new Path(path));
      return Optional.of(new Entry(path, status.isDirectory(), status.getLen()));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    try {
      return Arrays.stream(files.listStatus(new Path(folder)))
          .map(s -> new Entry(folder + "/" + s.getPath().getName(), s.isDirectory(), s.getLen()))
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  @Override
  public InputStream read(String path, long position) throws IOException {
    FSDataInputStream in = files.open(new Path(path));
    in.seek(position);
    return in;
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
  public boolean createIfAbsent(String path, byte[] content) throws IOException {
    String scheme = files.getUri().getScheme();
    if (!ATOMIC_RENAME.contains(scheme)) {
      throw KingpostException.badInput(
          "Cannot publish to "
              + path
              + ": Kingpost has no safe create-if-absent on "
              + scheme
              + ". Keep the index on HDFS or on a local or mounted disk.");
    }
    Path target = new Path(path);
    Path draft = new Path(target.getParent(), "." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream out = files.create(draft)) {
        out.write(content);
      }
      FileContext.getFileContext(files.getUri(), files.getConf())
          .rename(draft, target, Options.Rename.NONE);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    } finally {
      files.delete(draft, false);
    }
  }

  @Override
  public void delete(String path) throws IOException {
    files.delete(new Path(path), true);
  }
}
