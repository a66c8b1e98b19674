package io.kingpost.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/**
 * Passes every failure of a store and its streams through {@link StoreFailure#classify}. Higher up,
 * a lost connection could no longer be told from a file that does not parse.
 */
record ClassifyingStore(Store store) implements Store {
  private interface Query<T> {
    T get() throws IOException;
  }

  private interface Action {
    void run() throws IOException;
  }

  private static <T> T get(Query<T> query) throws IOException {
    try {
      return query.get();
    } catch (IOException e) {
      throw StoreFailure.classify(e);
    }
  }

  private static void run(Action action) throws IOException {
    try {
      action.run();
    } catch (IOException e) {
      throw StoreFailure.classify(e);
    }
  }

  @Override
  public InputStream read(String path, long position) throws IOException {
    return new FilterInputStream(get(() -> store.read(path, position))) {
      @Override
      public int read() throws IOException {
        return get(() -> in.read());
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return get(() -> in.read(into, offset, length));
      }

      @Override
      public long skip(long count) throws IOException {
        return get(() -> in.skip(count));
      }
    };
  }

  @Override
  public RandomInput open(String path) throws IOException {
    RandomInput input = get(() -> store.open(path));
    return new RandomInput() {
      @Override
      public void read(long position, byte[] into) throws IOException {
        try {
          input.read(position, into);
        } catch (EOFException e) {
          // Hadoop also throws this when a connection ends early, so the file's size decides.
          long bytes = find(path).map(Entry::bytes).orElse(0L);
          throw position + into.length > bytes ? e : StoreFailure.classify(e);
        } catch (IOException e) {
          throw StoreFailure.classify(e);
        }
      }

      @Override
      public void close() throws IOException {
        run(input::close);
      }
    };
  }

  @Override
  public OutputStream create(String path, boolean durable) throws IOException {
    OutputStream out = get(() -> store.create(path, durable));
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        run(() -> out.write(value));
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        run(() -> out.write(bytes, offset, length));
      }

      @Override
      public void flush() throws IOException {
        run(out::flush);
      }

      @Override
      public void close() throws IOException {
        run(out::close);
      }
    };
  }

  @Override
  public Optional<Entry> find(String path) throws IOException {
    return get(() -> store.find(path));
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    return get(() -> store.list(folder));
  }

  @Override
  public void createFolder(String path) throws IOException {
    run(() -> store.createFolder(path));
  }

  @Override
  public void checkCanPublish(String path) throws IOException {
    run(() -> store.checkCanPublish(path));
  }

  @Override
  public Closeable hold(String path, String draft) throws IOException {
    return get(() -> store.hold(path, draft));
  }

  @Override
  public Holder holder(String path) throws IOException {
    return get(() -> store.holder(path));
  }

  @Override
  public boolean createIfAbsent(String path, String draft) throws IOException {
    return get(() -> store.createIfAbsent(path, draft));
  }

  @Override
  public boolean takesDraftInOneStep(String path) throws IOException {
    return get(() -> store.takesDraftInOneStep(path));
  }

  @Override
  public void replace(String path, String draft) throws IOException {
    run(() -> store.replace(path, draft));
  }

  @Override
  public void delete(String path) throws IOException {
    run(() -> store.delete(path));
  }

  @Override
  public void deleteIfEmpty(String folder) throws IOException {
    run(() -> store.deleteIfEmpty(folder));
  }
}
