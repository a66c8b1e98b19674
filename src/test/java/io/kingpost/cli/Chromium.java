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
  private static final Map<String, Integer> KEY_CODES =
      Map.of("Tab", 9, "Enter", 13, "ArrowLeft", 37, "ArrowRight", 39, "ArrowDown", 40);

  private final Process process;
  private final InputStream replies;
  private final List<Map<String, Object>> events = new ArrayList<>();
  private Object session;
  private long lastId;

  /**
   * Starts it, or skips the test if it is not on the path. It can look up no host, and reaches only
   * 127.0.0.1.
   */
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
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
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
    resize(1280, 860);
  }

  void resize(int width, int height) throws IOException {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Loads a page afresh, even if it is the one that is open. */
  void open(String url) throws IOException {
    for (String step : List.of("about:blank", url)) {
      int loads = events("Page.loadEventFired").size();
      call("Page.navigate", Map.of("url", step));
      while (events("Page.loadEventFired").size() == loads) {
        events.add(read());
      }
    }
  }

  void saveDownloadsIn(Path folder) throws IOException {
    call(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
  }

  /** Waits until an expression is true. */
  void await(String expression) throws Exception {
    Served.await(expression, () -> Boolean.TRUE.equals(evaluate(expression)));
  }

  /** Returns the visible text of each element that a selector finds. */
  List<String> texts(String selector) throws IOException {
    Object texts =
        evaluate("[...document.querySelectorAll(`" + selector + "`)].map(e => e.innerText)");
    return ((List<?>) texts).stream().map(String.class::cast).toList();
  }

  void type(String text) throws IOException {
    call("Input.insertText", Map.of("text", text));
  }

  /** Presses and releases a real key, such as "Enter". */
  void press(String key) throws IOException {
    int code = KEY_CODES.get(key);
    String text = key.equals("Enter") ? "\r" : "";
    for (String type : List.of("keyDown", "keyUp")) {
      call(
          "Input.dispatchKeyEvent",
          Map.of("type", type, "key", key, "windowsVirtualKeyCode", code, "text", text));
    }
  }

  void click(String selector) throws IOException {
    for (String type : List.of("mousePressed", "mouseReleased")) {
      mouse(type, selector, Map.of("button", "left", "clickCount", 1));
    }
  }

  /** Returns the address of each request so far. */
  List<String> requests() {
    return events("Network.requestWillBeSent").stream()
        .map(event -> (String) Json.asObject(event.get("request")).get("url"))
        .toList();
  }

  Object evaluate(String expression) throws IOException {
    Map<String, Object> reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
    assertThat(reply).doesNotContainKey("exceptionDetails");
    return Json.asObject(reply.get("result")).get("value");
  }

  /** Sends a real mouse event to the middle of an element, unless {@code more} has an x and a y. */
  void mouse(String type, String selector, Map<String, Object> more) throws IOException {
    Map<String, Object> event = new HashMap<>();
    event.putAll(
        Json.asObject(
            evaluate(
                "(b => ({x: b.x + b.width / 2, y: b.y + b.height / 2}))(document.querySelector(`"
                    + selector
                    + "`).getBoundingClientRect())")));
    event.putAll(more);
    event.put("type", type);
    call("Input.dispatchMouseEvent", event);
    evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }

  /** Returns the parameters of each event of a kind so far. */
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
