package io.kingpost.store;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The local disk. Reads avoid channels, which an interrupt closes for every thread. */
final class LocalStore implements Store {
  @Override
  public Optional<Entry> find(String path) throws IOException {
    try {
      BasicFileAttributes file = Files.readAttributes(Path.of(path), BasicFileAttributes.class);
      return Optional.of(new Entry(path, file.isDirectory(), file.size()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Path child : children(Path.of(folder))) {
      find(child.toString()).ifPresent(entries::add);
    }
    return entries;
  }

  private static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    } catch (NoSuchFileException | NotDirectoryException e) {
      return List.of();
    }
  }

  @Override
  public InputStream read(String path, long position) throws IOException {
    FileInputStream in = new FileInputStream(path);
    if (position > 0) {
      in.getChannel().position(position);
    }
    return in;
  }

  @Override
  public RandomInput open(String path) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path, "r");
    return new RandomInput() {
      @Override
      public synchronized void read(long position, byte[] into) throws IOException {
        file.seek(position);
        file.readFully(into);
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }

  @Override
  public OutputStream create(String path, boolean durable) throws IOException {
    Files.createDirectories(Path.of(path).getParent());
    return new FileOutputStream(path) {
      @Override
      public void close() throws IOException {
        try {
          if (durable && getFD().valid()) {
            getFD().sync();
          }
        } finally {
          super.close();
        }
      }
    };
  }

  /** A rename would overwrite, so the finished file is linked into place. */
  @Override
  public boolean createIfAbsent(String path, byte[] content) throws IOException {
    Path draft = Path.of(path).resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream out = create(draft.toString(), true)) {
        out.write(content);
      }
      Files.createLink(Path.of(path), draft);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public void delete(String path) throws IOException {
    Path file = Path.of(path);
    if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
      for (Path child : children(file)) {
        delete(child.toString());
      }
    }
    Files.deleteIfExists(file);
  }
}
