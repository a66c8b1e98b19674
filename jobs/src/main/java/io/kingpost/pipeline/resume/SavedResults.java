package io.kingpost.pipeline.resume;

import io.kingpost.cluster.StageStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The stages' results as bytes. They are small, since all that is large is a scratch file. */
final class SavedResults {
  /** Only the stages' own values are read back. */
  private static final ObjectInputFilter ALLOWED =
      ObjectInputFilter.Config.createFilter(
          "io.kingpost.pipeline.**;io.kingpost.cluster.*;java.util.*;java.lang.*;!*");

  private SavedResults() {}

  static byte[] write(Map<String, Serializable> results) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(results);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns the scratch files that the results name, or nothing if the bytes cannot be read. */
  static Optional<List<StageStore.Ref>> refs(byte[] bytes) {
    Set<StageStore.Ref> refs = new LinkedHashSet<>();
    try {
      read(
          bytes,
          ref -> {
            refs.add(ref);
            return ref;
          });
    } catch (UncheckedIOException unreadable) {
      return Optional.empty();
    }
    refs.remove(StageStore.Ref.NONE);
    return Optional.of(List.copyOf(refs));
  }

  /** Reads the results, with some scratch files in place of others. */
  static Map<String, Serializable> read(byte[] bytes, Map<StageStore.Ref, StageStore.Ref> copies) {
    return read(bytes, ref -> copies.getOrDefault(ref, ref));
  }

  @SuppressWarnings("unchecked") // The bytes are those of write, by their checksum.
  private static Map<String, Serializable> read(byte[] bytes, UnaryOperator<StageStore.Ref> each) {
    try (ObjectInputStream in = new Replacing(bytes, each)) {
      return (Map<String, Serializable>) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new UncheckedIOException(new IOException(e));
    }
  }

  private static final class Replacing extends ObjectInputStream {
    private final UnaryOperator<StageStore.Ref> each;

    Replacing(byte[] bytes, UnaryOperator<StageStore.Ref> each) throws IOException {
      super(new ByteArrayInputStream(bytes));
      this.each = each;
      setObjectInputFilter(ALLOWED);
      enableResolveObject(true);
    }

    @Override
    protected Object resolveObject(Object value) {
      return value instanceof StageStore.Ref ref ? each.apply(ref) : value;
    }
  }
}
