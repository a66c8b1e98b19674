package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kingpost.text.Json;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A headless browser with one tab, driven by the DevTools protocol over a pipe. */
final class Chromium implements AutoCloseable {
  private final Process process;
  private final InputStream replies;
  private final List<Map<String, Object>> events = new ArrayList<>();
  private Object session;
  private long lastId;

  /** Starts it, or skips the test if it is not on the path. It can look up no host. */
  Chromium(Path profile) throws IOException {
    Optional<Path> program =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(program.isPresent(), "chromium is not installed");
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                "exec \"$0\" \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1",
                program.get().toString(),
                "--headless",
                "--remote-debugging-pipe",
                "--user-data-dir=" + profile,
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-quic",
                "--disable-gpu",
                "--no-first-run"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("TMPDIR", Files.createDirectories(profile).toString());
    process = builder.start();
    replies = process.getInputStream();
    Object tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true)).get("sessionId");
    for (String domain : List.of("Page", "Runtime", "Network", "Log")) {
      call(domain + ".enable", Map.of());
    }
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 1280, "height", 860, "deviceScaleFactor", 1, "mobile", false));
  }

  void open(Path page) throws IOException {
    events.clear();
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    while (events("Page.loadEventFired").isEmpty()) {
      events.add(read());
    }
  }

  Object evaluate(String expression) throws IOException {
    Map<String, Object> reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
    assertThat(reply).doesNotContainKey("exceptionDetails");
    return Json.asObject(reply.get("result")).get("value");
  }

  /** Sends a real mouse event to the middle of an element. */
  void mouse(String type, String selector, Map<String, Object> more) throws IOException {
    Map<String, Object> event = new HashMap<>(more);
    event.putAll(
        Json.asObject(
            evaluate(
                "(b => ({x: b.x + b.width / 2, y: b.y + b.height / 2}))(document.querySelector('"
                    + selector
                    + "').getBoundingClientRect())")));
    event.put("type", type);
    call("Input.dispatchMouseEvent", event);
    evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }

  /** Returns the parameters of each event of a kind since the page was opened. */
  List<Map<String, Object>> events(String method) {
    return events.stream()
        .filter(event -> method.equals(event.get("method")))
        .map(event -> Json.asObject(event.get("params")))
        .toList();
  }

  private Map<String, Object> call(String method, Map<String, Object> parameters)
      throws IOException {
    Map<String, Object> request =
        new HashMap<>(Map.of("id", ++lastId, "method", method, "params", parameters));
    if (session != null) {
      request.put("sessionId", session);
    }
    try (JsonGenerator json = Json.FACTORY.createGenerator(process.getOutputStream())) {
      Json.write(json, request);
    }
    process.getOutputStream().write(0);
    process.getOutputStream().flush();
    Map<String, Object> message = read();
    for (; !Long.valueOf(lastId).equals(message.get("id")); message = read()) {
      events.add(message);
    }
    assertThat(message).as(method).doesNotContainKey("error");
    return Json.asObject(message.get("result"));
  }

  private Map<String, Object> read() throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    for (int b = replies.read(); b != 0; b = replies.read()) {
      if (b < 0) {
        throw new EOFException("Chromium has gone");
      }
      message.write(b);
    }
    return Outcome.parse(message.toString(UTF_8));
  }

  @Override
  public void close() throws IOException {
    // Its other processes would go on writing to the profile for a moment.
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
