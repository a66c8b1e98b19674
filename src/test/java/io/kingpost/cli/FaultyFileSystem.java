package io.kingpost.cli;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.DelegateToFileSystem;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * The local disk as a Hadoop file system, every operation of which passes through {@link #fault}.
 * Its scheme says what it stands for: {@code hdfs} has a rename that refuses to overwrite, {@code
 * bucket} a conditional create, {@code careless} one that ignores the condition, and {@code plain}
 * neither. {@code gs} uploads a new file on the condition that it is absent, and {@code abfss} has
 * a plain rename that refuses to overwrite; {@code abfs} is an account without one.
 */
public final class FaultyFileSystem extends FileSystem {
  static final List<String> SETTINGS =
      Stream.concat(
              Stream.of("hdfs", "bucket", "careless", "plain", "gs", "abfs", "abfss")
                  .map(scheme -> "fs." + scheme + ".impl=" + FaultyFileSystem.class.getName()),
              Stream.of("fs.AbstractFileSystem.hdfs.impl=" + Renames.class.getName()))
          .map(setting -> "--conf=spark.hadoop." + setting)
          .toList();

  static volatile InjectedFault fault = InjectedFault.none();

  private URI uri = URI.create("hdfs:///");

  @Override
  public void initialize(URI name, Configuration configuration) throws IOException {
    super.initialize(name, configuration);
    setConf(configuration);
    uri = URI.create(name.getScheme() + ":///");
  }

  private static File local(Path path) {
    return new File(path.toUri().getPath());
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    byte[] bytes = fault.run("open", path, () -> Files.readAllBytes(local(path).toPath()));
    return new FSDataInputStream(
        new FSInputStream() {
          private int at;

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            if (at >= bytes.length) {
              return -1;
            }
            int count = fault.run("read", path, () -> Math.min(length, bytes.length - at));
            System.arraycopy(bytes, at, into, offset, count);
            at += count;
            return count;
          }

          @Override
          public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
          }

          @Override
          public void seek(long position) {
            at = (int) position;
          }

          @Override
          public long getPos() {
            return at;
          }

          @Override
          public boolean seekToNewSource(long position) {
            return false;
          }
        });
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission mode,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    if (!overwrite && uri.getScheme().equals("gs")) {
      return new Put(path).build();
    }
    File file = local(path);
    fault.run(
        "create",
        path,
        () -> {
          Files.createDirectories(file.toPath().getParent());
          return Files.write(file.toPath(), new byte[0]);
        });
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            write(new byte[] {(byte) value});
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            fault.run(
                "write",
                path,
                () -> {
                  try (OutputStream end = new FileOutputStream(file, true)) {
                    end.write(bytes, offset, length);
                  }
                  return length;
                });
          }

          @Override
          public void close() throws IOException {
            fault.run("close", path, () -> file);
          }
        };
    return new FSDataOutputStream(out, null);
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return capability.equals(CommonPathCapabilities.FS_ACLS)
        ? uri.getScheme().equals("abfss")
        : Set.of("bucket", "careless").contains(uri.getScheme());
  }

  @Override
  public Put createFile(Path path) {
    return new Put(path);
  }

  /** A file that appears whole when it is closed, unless one is there. */
  private final class Put extends FSDataOutputStreamBuilder<FSDataOutputStream, Put> {
    Put(Path path) {
      super(FaultyFileSystem.this, path);
    }

    @Override
    public Put getThisBuilder() {
      return this;
    }

    @Override
    public FSDataOutputStream build() {
      File file = local(getPath());
      OutputStream out =
          new ByteArrayOutputStream() {
            @Override
            public void close() throws IOException {
              if (file.exists() && uri.getScheme().equals("bucket")) {
                throw new FileAlreadyExistsException(file.toString());
              }
              if (file.exists() && uri.getScheme().equals("gs")) {
                throw new IOException("Upload failed: 412 Precondition Failed");
              }
              fault.run("put", getPath(), () -> Files.write(file.toPath(), toByteArray()));
            }
          };
      return new FSDataOutputStream(out, null);
    }
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    boolean overwrites = !uri.getScheme().equals("abfss");
    return fault.run(
        "rename", to, () -> (overwrites || !local(to).exists()) && local(from).renameTo(local(to)));
  }

  /** The renames of HDFS, each of which is one step. */
  public static final class Renames extends DelegateToFileSystem {
    Renames(URI uri, Configuration configuration) throws IOException, URISyntaxException {
      super(uri, new FaultyFileSystem(), configuration, "hdfs", false);
    }

    @Override
    public void renameInternal(Path from, Path to, boolean overwrite) throws IOException {
      if (!overwrite && local(to).exists()) {
        throw new FileAlreadyExistsException(to.toString());
      }
      if (!fsImpl.rename(from, to)) {
        throw new FileNotFoundException(from.toString());
      }
    }
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    return fault.run("delete", path, () -> recursive ? delete(local(path)) : local(path).delete());
  }

  static boolean delete(File file) {
    for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    return file.delete();
  }

  @Override
  public boolean mkdirs(Path path, FsPermission mode) throws IOException {
    return fault.run("mkdirs", path, () -> local(path).mkdirs());
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    return fault.run(
        "list",
        path,
        () -> {
          List<FileStatus> children = new ArrayList<>();
          for (String name : Objects.requireNonNullElse(local(path).list(), new String[0])) {
            children.add(status(new Path(path, name)));
          }
          return children.toArray(FileStatus[]::new);
        });
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    return fault.run("status", path, () -> status(path));
  }

  private static FileStatus status(Path path) throws IOException {
    File file = local(path);
    if (!file.exists()) {
      throw new FileNotFoundException(path.toString());
    }
    return new FileStatus(file.length(), file.isDirectory(), 1, 1, file.lastModified(), path);
  }

  @Override
  public FSDataOutputStream append(Path path, int buffer, Progressable progress) {
    throw new UnsupportedOperationException();
  }

  @Override
  public URI getUri() {
    return uri;
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(uri);
  }

  @Override
  public void setWorkingDirectory(Path path) {
    throw new UnsupportedOperationException();
  }
}
