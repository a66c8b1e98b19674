package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** {@code kingpost serve} on a thread of this process, on a free port of 127.0.0.1. */
final class Served implements AutoCloseable {
  final String url;

  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final CompletableFuture<Integer> exit = new CompletableFuture<>();
  private final Thread thread;

  Served(Object index, Object... options) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String[] args = Outcome.words("serve", "--index", index, "--port", 0, List.of(options));
    thread =
        new Thread(
            () -> exit.complete(Kingpost.run(args, InputStream.nullInputStream(), out, err)));
    thread.start();
    await("the URL", () -> out.size() > 0 || exit.isDone());
    assertThat(out.toString(UTF_8)).as(log()).matches("http://127\\.0\\.0\\.1:\\d+/\n");
    url = out.toString(UTF_8).strip();
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.call()) {
      assertThat(System.nanoTime() - deadline).as("waiting for " + what).isNegative();
      Thread.sleep(20);
    }
  }

  int port() {
    return URI.create(url).getPort();
  }

  String log() {
    return err.toString(UTF_8);
  }

  RawHttp connect() throws IOException {
    return new RawHttp(port());
  }

  RawHttp.Response get(String path, String... headers) throws IOException {
    try (RawHttp client = connect()) {
      return client.send("GET " + path, "", headers).read();
    }
  }

  /** Posts JSON in which single quotes stand for double ones. */
  RawHttp.Response post(String path, String json, String... headers) throws IOException {
    try (RawHttp client = connect()) {
      return client.send("POST " + path, json, headers).read();
    }
  }

  void awaitMetric(String line) throws Exception {
    await(line, () -> get("/metrics").body().contains("\nkingpost_" + line + "\n"));
  }

  @Override
  public void close() {
    thread.interrupt();
    assertThat(exit.join()).as(log()).isZero();
  }
}
