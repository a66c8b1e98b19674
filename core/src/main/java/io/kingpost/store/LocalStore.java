package io.kingpost.store;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The local disk. Reads avoid channels, which an interrupt closes for every thread. */
final class LocalStore implements Store {
  private final boolean singleWriter;

  LocalStore(boolean singleWriter) {
    this.singleWriter = singleWriter;
  }

  @Override
  public Optional<Entry> find(String path) throws IOException {
    try {
      BasicFileAttributes file = Files.readAttributes(Path.of(path), BasicFileAttributes.class);
      return Optional.of(
          new Entry(path, file.isDirectory(), file.size(), file.lastModifiedTime().toMillis()));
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
    try {
      FileInputStream in = new FileInputStream(path);
      if (position > 0) {
        in.getChannel().position(position);
      }
      return in;
    } catch (FileNotFoundException e) {
      throw whyNotOpened(path, e);
    }
  }

  /** Java's streams say "not found" of every file that fails to open, even if it is there. */
  private IOException whyNotOpened(String path, FileNotFoundException e) throws IOException {
    return find(path).map(Entry::folder).orElse(true) ? e : new IOException(e.getMessage());
  }

  @Override
  public RandomInput open(String path) throws IOException {
    try {
      return reading(new RandomAccessFile(path, "r"));
    } catch (FileNotFoundException e) {
      throw whyNotOpened(path, e);
    }
  }

  private static RandomInput reading(RandomAccessFile file) {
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
    Path folder = requireNonNull(Path.of(path).getParent());
    createFolders(folder, durable);
    try {
      return writing(path, folder, durable);
    } catch (FileNotFoundException e) {
      throw new IOException(e.getMessage());
    }
  }

  private static OutputStream writing(String path, Path folder, boolean durable)
      throws IOException {
    return new FileOutputStream(path) {
      @Override
      public void close() throws IOException {
        try {
          if (durable && getFD().valid()) {
            getFD().sync();
            sync(folder);
          }
        } finally {
          super.close();
        }
      }
    };
  }

  @Override
  public void createFolder(String path) throws IOException {
    createFolders(Path.of(path), false);
  }

  private static void createFolders(Path folder, boolean durable) throws IOException {
    if (!Files.isDirectory(folder)) {
      Path parent = requireNonNull(folder.getParent());
      createFolders(parent, durable);
      Files.createDirectories(folder);
      if (durable) {
        sync(parent);
      }
    }
  }

  /** Makes a folder's entries outlast a power cut. */
  private static void sync(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException ignored) {
      // Some file systems cannot sync a folder, and keep its entries by other means.
    }
  }

  @Override
  public void checkCanPublish(String path) {
    // Only a try shows whether a disk has hard links, and hold makes one.
  }

  /** The file gets its name only once it is locked, so that a live holder never passes for dead. */
  @Override
  public Closeable hold(String path, String draft) throws IOException {
    createFolders(requireNonNull(Path.of(path).getParent()), false);
    while (true) {
      LockedFile file = new LockedFile(Path.of(draft), Path.of(path));
      try {
        place(path, draft);
        Files.deleteIfExists(Path.of(draft));
        return file;
      } catch (NoSuchFileException deletedBeforeItWasLocked) {
        file.close();
      } catch (IOException | UnsupportedOperationException e) {
        file.close();
        Files.deleteIfExists(Path.of(draft));
        if (singleWriter || isFull(e)) {
          throw e;
        }
        throw Stores.unsafe(path, "this disk made no hard link (" + e.getMessage() + ")");
      }
    }
  }

  private static boolean isFull(Exception e) {
    return String.valueOf(e.getMessage()).matches("(?s).*(No space left|quota exceeded).*");
  }

  @Override
  public Holder holder(String path) throws IOException {
    return LockedFile.holder(Path.of(path));
  }

  @Override
  public boolean createIfAbsent(String path, String draft) throws IOException {
    try {
      place(path, draft);
    } catch (FileAlreadyExistsException e) {
      return false;
    }
    sync(requireNonNull(Path.of(path).getParent()));
    return true;
  }

  /** A rename would overwrite, so where writers may race the draft is linked into place. */
  private void place(String path, String draft) throws IOException {
    if (singleWriter) {
      Files.move(Path.of(draft), Path.of(path));
    } else {
      Files.createLink(Path.of(path), Path.of(draft));
    }
  }

  @Override
  public boolean takesDraftInOneStep(String path) {
    return true;
  }

  @Override
  public void replace(String path, String draft) throws IOException {
    Files.move(Path.of(draft), Path.of(path), StandardCopyOption.ATOMIC_MOVE);
    sync(requireNonNull(Path.of(path).getParent()));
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

  @Override
  public void deleteIfEmpty(String folder) throws IOException {
    try {
      if (Files.isDirectory(Path.of(folder), LinkOption.NOFOLLOW_LINKS)) {
        Files.deleteIfExists(Path.of(folder));
      }
    } catch (DirectoryNotEmptyException ignored) {
      // It stays, as asked.
    }
  }
}
