package io.kingpost.input.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Copies standard input to a temporary file, since an input may be read more than once. */
final class StandardInput {
  private static final String PREFIX = "kingpost-standard-input-";

  private static @Nullable InputStream copied;
  private static String copy = "";

  private StandardInput() {}

  /** Returns the path of the copy, which is deleted when the process ends. */
  static synchronized String path() throws IOException {
    if (copied != System.in) {
      Path file = Files.createTempFile(PREFIX, "");
      file.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(file)) {
        System.in.transferTo(out);
      }
      copied = System.in;
      copy = file.toAbsolutePath().toString();
    }
    return copy;
  }

  static boolean isCopy(String path) {
    return path.startsWith(PREFIX, path.lastIndexOf('/') + 1);
  }
}
