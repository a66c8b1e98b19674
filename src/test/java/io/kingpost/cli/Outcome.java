package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.text.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a command did, in this process or through the launcher. */
record Outcome(int code, String out, String err) {
  /** Runs the command in this process. Paths and numbers may be given as they are. */
  static Outcome of(Object... args) {
    return withInput("", args);
  }

  static Outcome withInput(String input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Kingpost.run(words(args), new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a line that is cut at its spaces, with more arguments that are taken whole. */
  static Outcome on(Object index, String line, Object... more) {
    return of(List.of(line.split(" ")), "--index", index, List.of(more));
  }

  static String[] words(Object... args) {
    return Arrays.stream(args)
        .flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
        .map(Object::toString)
        .toArray(String[]::new);
  }

  /** Returns stdout, having checked that the command succeeded. */
  String text() {
    assertThat(code).as(err).isZero();
    return out;
  }

  List<String> lines() {
    return text().lines().toList();
  }

  Map<String, Object> json() {
    return parse(text());
  }

  List<Map<String, Object>> results() {
    return resultsOf(json());
  }

  static List<Map<String, Object>> resultsOf(Map<String, Object> answer) {
    return ((List<?>) answer.get("results")).stream().map(Json::asObject).toList();
  }

  static Map<String, Object> parse(String json) {
    try {
      byte[] bytes = json.getBytes(UTF_8);
      return Json.parseObject(bytes, bytes.length);
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + json, e);
    }
  }

  /** Checks for an exit code, and one line that has these parts. */
  void assertFails(int expected, String... parts) {
    assertThat(code).as(err).isEqualTo(expected);
    assertThat(err).startsWith("kingpost: ").hasLineCount(1).contains(parts);
  }
}
