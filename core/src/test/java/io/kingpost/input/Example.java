package io.kingpost.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import io.kingpost.KingpostException;
import io.kingpost.input.text.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file and what reading it must give.
 *
 * @param call the file's name, and then any options
 * @param edges those read, in order, or null if the file is refused
 * @param words parts of the refusal, or else of the description and notes
 */
record Example(String call, byte[] content, @Nullable String edges, List<String> words) {
  static Example reads(String call, String content, String edges, String... words) {
    return reads(call, content.getBytes(UTF_8), edges, words);
  }

  static Example reads(String call, byte[] content, String edges, String... words) {
    return new Example(call, content, edges, List.of(words));
  }

  static Example refused(String call, String content, String... words) {
    return refused(call, content.getBytes(UTF_8), words);
  }

  static Example refused(String call, byte[] content, String... words) {
    return new Example(call, content, null, List.of(words));
  }

  Reading read(Path folder, byte[] bytes, String moreOptions, long splitBytes) throws IOException {
    Path file = Files.write(folder.resolve(call.split(" ")[0]), bytes);
    return Reading.of(List.of(file.toString()), Reading.options(call + moreOptions), splitBytes);
  }

  /** Checks the outcome, with the file whole and cut into small splits. */
  void check(Path folder) throws IOException {
    for (long splitBytes : new long[] {Long.MAX_VALUE, 7 + content.length / 10}) {
      if (edges == null) {
        assertThatThrownBy(() -> fail("It was read: " + read(folder, content, "", splitBytes)))
            .isInstanceOf(KingpostException.class)
            .hasMessageContainingAll(words.toArray(String[]::new));
      } else {
        Reading reading = read(folder, content, "", splitBytes);
        assertThat(String.join(" ", reading.edges())).isEqualTo(edges);
        words.forEach(word -> assertThat(reading.description() + reading.notes()).contains(word));
      }
    }
  }

  @Override
  public String toString() {
    return call + ": " + Encoding.excerpt(content, 0, content.length);
  }
}
