package io.kingpost.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.input.plan.EdgeFiles;
import io.kingpost.store.Stores;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What an engine gets from some files: it ships each split, reads it, and revises until done. */
record Reading(
    List<String> edges,
    String description,
    List<String> notes,
    long skipped,
    long light,
    int passes) {
  /** Stands between the two ids of an edge. */
  static final String TO = "~";

  static Reading of(Path file, InputOptions options) {
    return of(List.of(file.toString()), options, 1 << 20);
  }

  static Reading of(List<String> inputs, InputOptions options, long splitBytes) {
    EdgeSource source = EdgeFiles.open(inputs, options, Stores.DEFAULT, splitBytes);
    for (int passes = 1; passes <= 4; passes++) {
      List<String> edges = new ArrayList<>();
      List<EdgeSource.Report> reports = new ArrayList<>();
      for (EdgeSource.Split split : source.splits()) {
        reports.add(shipped(shipped(split).read(Stores.DEFAULT, sink(edges))));
      }
      Optional<EdgeSource> revised = source.revised(reports);
      if (revised.isEmpty()) {
        return new Reading(
            edges,
            String.join("\n", source.description()),
            reports.stream().flatMap(report -> report.notes().stream()).toList(),
            reports.stream().mapToLong(EdgeSource.Report::skippedLines).sum(),
            reports.stream().mapToLong(EdgeSource.Report::lightEdges).sum(),
            passes);
      }
      source = revised.get();
    }
    throw new AssertionError("The revisions do not end");
  }

  /** Reads options written as on the command line, with "=" before each value. */
  static InputOptions options(String line) {
    List<String> words = List.of(line.split(" "));
    String minWeight = value(words, "--min-weight");
    return new InputOptions(
            value(words, "--format"),
            value(words, "--source-column"),
            value(words, "--target-column"),
            words.contains("--header")
                ? Boolean.TRUE
                : words.contains("--no-header") ? Boolean.FALSE : null,
            value(words, "--delimiter"),
            words.contains("--skip-bad-lines"),
            value(words, "--weight-column"),
            minWeight == null ? null : Double.valueOf(minWeight))
        .withIds(
            new IdRules(
                value(words, "--encoding"),
                Stream.ofNullable(value(words, "--null")).toList(),
                words.contains("--fold-ids")));
  }

  private static String value(List<String> words, String option) {
    return words.stream()
        .filter(word -> word.startsWith(option + "="))
        .map(word -> word.substring(option.length() + 1))
        .findFirst()
        .orElse(null);
  }

  private static EdgeSink sink(List<String> edges) {
    return new EdgeSink() {
      @Override
      public void edge(long source, long target) {
        edges.add(source + TO + target);
      }

      @Override
      public void edge(byte[] bytes, int sourceFrom, int sourceTo, int targetFrom, int targetTo) {
        edges.add(id(bytes, sourceFrom, sourceTo) + TO + id(bytes, targetFrom, targetTo));
      }
    };
  }

  /** Holds the reader to what {@link EdgeSink} promises. */
  private static String id(byte[] bytes, int from, int to) {
    String id = new String(bytes, from, to - from, UTF_8);
    boolean valid =
        java.util.Arrays.equals(id.getBytes(UTF_8), java.util.Arrays.copyOfRange(bytes, from, to));
    if (!valid || id.isEmpty() || id.startsWith(" ") || id.endsWith(" ") || to - from > 4096) {
      throw new AssertionError("The sink was given the id '" + id + "'");
    }
    return id;
  }

  @SuppressWarnings("unchecked")
  private static <T> T shipped(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
