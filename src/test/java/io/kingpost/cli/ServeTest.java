package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.SmallGraph;
import io.kingpost.text.Json;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes of {@code serve}. */
class ServeTest {
  @TempDir static Path folder;
  private static String index;
  private static Served server;

  @BeforeAll
  static void start() throws Exception {
    index = Indexes.small(folder.resolve("small"));
    server = new Served(index);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'id': 7, 'command': 'communities', 'vertex': ['a'], 'k': 3, 'show': 'edges'} | 200 | ok
          {'command': 'communities', 'community': 1, 'id': 'tag'}                       | 200 | ok
          {'command': 'closest', 'vertex': ['e', 'x']}                                  | 200 | ok
          {'command': 'bounded', 'vertex': 'a', 'k': 3, 'max-size': 3}                  | 200 | ok
          {'command': 'communities', 'vertex': 'z', 'k': 3}                             | 200 | none
          {'command': 'communities', 'k': 3, 'timeout': 0}                              | 200 | timeout
          {'id': 'x', 'command': 'communities', 'vertex': 'nobody', 'k': 3}   | 404 | unknown_vertex
          {'command': 'communities', 'k': 1}                                  | 400 | bad_request
          {'command': 'communities', 'k': 3, 'output': 'csv'}                 | 400 | bad_request
          {'command': 'build'}                                                | 400 | bad_request
          """)
  void aReplyIsThatOfBatch(String request, int status, String statusOrKind) throws Exception {
    RawHttp.Response response = server.post("/search", request);
    Map<String, Object> reply = response.json();
    Map<String, Object> batch =
        Outcome.withInput(request.replace('\'', '"'), "batch", "--index", index).json();
    reply.remove("millis");
    batch.remove("millis");
    assertThat(response.status()).isEqualTo(status);
    assertThat(reply)
        .isEqualTo(batch)
        .containsEntry("snapshot", 1L)
        .containsEntry(status == 200 ? "status" : "kind", statusOrKind);
  }

  @Test
  void aListOfVerticesIsAList() throws Exception {
    String request =
        "{'command': 'communities', 'k': 3, 'vertices': ['x', 'y', 'e'], 'at-least': 2}";
    assertThat(Outcome.resultsOf(server.post("/search", request).ok()))
        .singleElement()
        .satisfies(result -> assertThat(result).containsEntry("vertex_count", 3L));
  }

  @Test
  void anUnknownIdInALargeGraphIsRefusedWithNoScan() throws Exception {
    String request = "{'command': 'communities', 'k': 3, 'vertex': '007'}";
    String strip = Indexes.of(Indexes.strip(2001), folder.resolve("strip"));
    assertThat(Outcome.withInput(request.replace('\'', '"'), "batch", "--index", strip).text())
        .contains("did you mean");
    try (Served served = new Served(strip)) {
      served.post("/search", request).assertFails(404, "unknown_vertex", "'007'.");
    }
  }

  @Test
  void infoHealthAndMetrics() throws Exception {
    try (Served fresh = new Served(index)) {
      assertThat(fresh.get("/info").ok()).isEqualTo(Outcome.on(index, "info --output json").json());
      assertThat(fresh.get("/health").ok()).isEqualTo(Map.of("status", "ok", "snapshot", 1L));
      fresh.post("/search", "{'command': 'max-truss'}").ok();
      fresh.post("/search", "{").assertFails(400, "bad_request", "malformed");
      fresh.awaitMetric("request_seconds_count{route=\"/search\"} 2");
      List<String> lines = fresh.get("/metrics").body().lines().toList();
      assertThat(lines)
          .contains(
              "kingpost_requests_total{route=\"/search\",code=\"200\"} 1",
              "kingpost_requests_total{route=\"/search\",code=\"400\"} 1",
              "kingpost_request_seconds_bucket{route=\"/search\",le=\"+Inf\"} 2",
              "kingpost_snapshot 1")
          .allMatch(line -> line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{.+\\})? [-\\d.E]+"));
    }
  }

  @Test
  void wrongRoutesAndMethodsAreNamed() throws Exception {
    server.get("/nothing").assertFails(404, "bad_request", "no such route");
    server.get("/page/cli/serve/Routes.class").assertFails(404, "bad_request", "no such route");
    server.get("/search").assertFails(405, "bad_request", "POST");
    server.get("/vertices?q=%zz").assertFails(400, "bad_request", "escape");
    server.get("/vertices?limit=0").assertFails(400, "bad_request", "limit");
    server
        .post("/search", "{'command': 'max-truss', 'timeout': 'soon'}")
        .assertFails(400, "bad_request", "seconds");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "tsv", "graphml", "svg", "html"})
  void aDownloadIsWhatTheCommandPrints(String format) throws Exception {
    String request =
        "{'command': 'communities', 'vertex': 'a', 'k': 3, 'show': 'edges', 'output': '%s'}";
    RawHttp.Response file = server.post("/download", request.formatted(format));
    assertThat(file.headers().get("Content-Disposition")).startsWith("attachment");
    assertThat(file.body())
        .isEqualTo(
            Outcome.on(index, "communities -v a -k 3 --show edges --output " + format).text());
  }

  @Test
  void aDownloadThatRunsOutOfTimeIsNotSent() throws Exception {
    server
        .post("/download", "{'command': 'communities', 'k': 3, 'output': 'csv', 'timeout': 0}")
        .assertFails(413, "limit", "time limit");
  }

  @Test
  void requestsSentAheadAreAnsweredInOrder() throws Exception {
    try (RawHttp client = server.connect()) {
      for (int i = 0; i < 10; i++) {
        String search = i % 2 == 0 ? "'max-truss'" : "'communities', 'k': 3, 'vertex': 'a'";
        client.send("POST /search", "{'id': " + i + ", 'command': " + search + "}");
      }
      for (long i = 0; i < 10; i++) {
        assertThat(client.read().ok()).containsEntry("id", i);
      }
    }
  }

  private static List<String> completions(Served served, String text, int limit) throws Exception {
    String path = "/vertices?limit=" + limit + "&q=" + URLEncoder.encode(text, UTF_8);
    return ((List<?>) served.get(path).ok().get("vertices"))
        .stream().map(vertex -> (String) Json.asObject(vertex).get("id")).toList();
  }

  @Test
  void completionFindsJustTheIdsThatBeginWithTheText() throws Exception {
    Random random = new Random(1);
    Set<String> ids = new TreeSet<>(List.of("0", "-1", "李雷", "李", "😀1"));
    while (ids.size() < 150) {
      ids.add(
          random
              .ints(1 + random.nextInt(4), 0, 6)
              .collect(
                  StringBuilder::new,
                  (id, i) -> id.append("-0129.".charAt(i)),
                  StringBuilder::append)
              .toString());
    }
    List<List<String>> star = new ArrayList<>();
    ids.forEach(id -> star.add(List.of("0", id)));
    try (Served served = new Served(Indexes.of(SmallGraph.of(star), folder.resolve("ids")))) {
      Set<String> starts = new TreeSet<>(List.of("7", "-7", "99999", "李", "😀"));
      ids.stream()
          .filter(id -> id.charAt(0) < 128)
          .forEach(id -> starts.add(id.substring(0, random.nextInt(id.length() + 1))));
      for (String start : starts) {
        List<String> expected = ids.stream().filter(id -> id.startsWith(start)).toList();
        assertThat(completions(served, start, 1000))
            .as(start)
            .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(completions(served, start, 3)).hasSize(Math.min(3, expected.size()));
      }
    }
  }

  @Test
  void labelsCompleteInAnyCaseAndStandInReplies() throws Exception {
    Path labels = Files.writeString(folder.resolve("labels"), "x\tAda\ny\tadele\nw\tAdam\nb\tBo\n");
    try (Served served = new Served(index, "--labels", labels)) {
      assertThat(completions(served, "AD", 9)).containsExactly("x", "y");
      assertThat(completions(served, "a", 9)).containsExactly("a", "x", "y");
      assertThat(completions(served, "E", 9)).containsExactly("e");
      String request = "{'command': 'communities', 'vertex': 'x', 'k': 3, 'show': 'vertices'}";
      assertThat(Outcome.resultsOf(served.post("/search", request).ok()).get(0))
          .containsEntry("labels", List.of("a", "Ada", "adele"));
    }
  }
}
