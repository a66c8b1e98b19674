package io.kingpost.engine.spark;

import io.kingpost.cluster.Packet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Turns what tasks pass on into plain bytes, so that the session's serializer never matters. */
final class Wire {
  private Wire() {}

  static byte[] encode(Packet packet) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(Math.toIntExact(packet.size()));
    try {
      packet.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static Packet packet(byte[] bytes) throws IOException {
    return Packet.read(new ByteArrayInputStream(bytes), bytes.length);
  }

  static byte[] encodeResult(Object result) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(result);
    }
    return bytes.toByteArray();
  }

  /** Decodes the results of the build's own tasks. */
  @SuppressWarnings("unchecked") // The caller gave the tasks that made them.
  static <T> List<T> results(List<byte[]> encoded) {
    List<T> results = new ArrayList<>();
    for (byte[] bytes : encoded) {
      try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
        results.add((T) in.readObject());
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException("Cannot decode a task's result", e);
      }
    }
    return results;
  }
}
