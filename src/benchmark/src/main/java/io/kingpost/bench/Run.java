package io.kingpost.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A process that has ended well.
 *
 * @param seconds its wall time, from start to exit
 * @param output the file that holds its stdout
 */
record Run(double seconds, Path output) {
  private static final int SHOWN_LINES = 12;

  /**
   * Runs a command and waits for it. Its output goes to files under {@code folder}.
   *
   * @throws IOException with the end of its stderr, if its exit code is not 0
   */
  static Run of(List<String> command, Map<String, String> environment, Path folder)
      throws IOException {
    System.err.println("benchmark: " + String.join(" ", command));
    Path out = Files.createTempFile(folder, "stdout", "");
    Path err = Files.createTempFile(folder, "stderr", "");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(environment);
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    process.getOutputStream().close();
    int code = process.onExit().join().exitValue();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (code != 0) {
      List<String> lines = new String(Files.readAllBytes(err), UTF_8).lines().toList();
      List<String> last = lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size());
      throw new IOException(
          "`%s` ended with code %d.\n\n    %s"
              .formatted(String.join(" ", command), code, String.join("\n    ", last)));
    }
    return new Run(seconds, out);
  }

  /** Returns the JSON object on the last line of the output. */
  Map<String, @Nullable Object> json() throws IOException {
    String text = Files.readString(output).strip();
    byte[] line = text.substring(text.lastIndexOf('\n') + 1).getBytes(UTF_8);
    return Json.parseObject(line, line.length);
  }

  /** Returns the value under a path of fields of that object, such as "build", "rounds". */
  Object field(String... path) throws IOException {
    Object value = json();
    for (String name : path) {
      value = value instanceof Map<?, ?> object ? object.get(name) : null;
    }
    if (value == null) {
      throw new IOException("The output has no field " + String.join(".", path) + ": " + json());
    }
    return value;
  }

  double number(String... path) throws IOException {
    return ((Number) field(path)).doubleValue();
  }

  long count(String... path) throws IOException {
    return ((Number) field(path)).longValue();
  }
}
