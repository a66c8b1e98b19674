package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who may ask {@code serve}, and what no request may do. */
class ServeGuardsTest {
  private static final String SEARCH = "{'command': 'communities', 'vertex': 'a', 'k': 3}";

  @TempDir static Path folder;
  private static String index;

  @BeforeAll
  static void makeIndex() {
    index = Indexes.small(folder.resolve("small"));
  }

  /** There is no index to serve, so nothing would listen even if a check let the command pass. */
  private static Outcome start(String options, Object... more) {
    return Outcome.on(folder.resolve("missing"), "serve " + options, more);
  }

  @Test
  void itListensBeyondLoopbackOnlyWithAToken() throws Exception {
    start("--port 0 --host 0.0.0.0").assertFails(2, "--token-file");
    Path token = Files.writeString(folder.resolve("token"), "secret\n");
    start("--port 0 --host 0.0.0.0", "--token-file", token).assertFails(3, "no index");
  }

  @Test
  void wrongOptionsAreNamed() throws Exception {
    start("--port 70000").assertFails(2, "--port");
    start("--port 0 --threads 0").assertFails(2, "--threads");
    start("--port 0", "--token-file", folder.resolve("none")).assertFails(2, "--token-file");
    Path blank = Files.writeString(folder.resolve("blank"), " \n");
    start("--port 0", "--token-file", blank).assertFails(2, "one word");
    try (Served first = new Served(index)) {
      Outcome.on(index, "serve", "--port", first.port()).assertFails(2, "Cannot listen", "--port");
    }
  }

  @Test
  void aTokenGuardsAllButHealthAndThePage() throws Exception {
    Path token = Files.writeString(folder.resolve("saved"), "\ufeffs3cret\r\n");
    try (Served server = new Served(index, "--token-file", token)) {
      for (String path : List.of("/info", "/metrics", "/vertices?q=a", "/nothing")) {
        server.get(path).assertFails(401, "bad_request", "token");
      }
      for (String path : List.of("/search", "/picture", "/download")) {
        for (String wrong : List.of("Bearer s3cre", "Bearer s3crets", "Basic s3cret", "Bearer")) {
          server
              .post(path, SEARCH, "Authorization: " + wrong)
              .assertFails(401, "bad_request", "token");
        }
      }
      for (String path : List.of("/health", "/", "/page/cytoscape.js")) {
        assertThat(server.get(path).status()).isEqualTo(200);
      }
      assertThat(server.post("/search", SEARCH, "Authorization: Bearer s3cret").ok())
          .containsEntry("status", "ok");
      assertThat(server.log()).doesNotContain("s3cret");
    }
  }

  @Test
  void anotherSitesHostOrOriginIsRefused() throws Exception {
    try (Served server = new Served(index, "--allow-host", "Graphs.example")) {
      for (String host :
          List.of("other.example", "localhost.other.example:80", "127.0.0.1.example")) {
        server.get("/info", "Host: " + host).assertFails(403, "bad_request", "--allow-host");
      }
      for (String origin : List.of("http://other.example", "null", "http://127.0.0.1:1")) {
        server
            .post("/search", SEARCH, "Origin: " + origin)
            .assertFails(403, "bad_request", "another site");
      }
      for (String host : List.of("localhost:9000", "[::1]:9000", "graphs.example")) {
        server.post("/search", SEARCH, "Host: " + host, "Origin: http://" + host).ok();
      }
      server.post("/search", SEARCH, "Origin: https://graphs.example").ok();
      Map<String, String> headers = server.get("/").headers();
      assertThat(headers).doesNotContainKey("Access-Control-Allow-Origin");
      assertThat(headers.get("Content-Security-Policy")).contains("frame-ancestors 'none'");
    }
  }

  @Test
  void noRequestNamesAFileOrWrites() throws Exception {
    Path edges = Files.writeString(folder.resolve("edges.csv"), "a,b\nb,c\na,c\n");
    Path graphOnly = folder.resolve("graph-only");
    Outcome.on(graphOnly, "build --engine jvm --graph-only", edges).text();
    Path target = folder.resolve("target");
    try (Served server = new Served(graphOnly)) {
      for (String route : List.of("/search", "/picture", "/download")) {
        for (String field :
            List.of("index", "conf", "labels", "attributes", "each", "out", "status-file")) {
          String request = "{'command': 'communities', 'k': 3, '" + field + "': '" + target + "'}";
          server.post(route, request).assertFails(400, "bad_request", "\"" + field + "\"");
        }
        server
            .post(route, "{'command': 'max-truss', 'save': true}")
            .assertFails(400, "bad_request", "only reads");
      }
      assertThat(server.post("/search", "{'command': 'max-truss'}").ok())
          .containsEntry("status", "ok");
    }
    assertThat(target).doesNotExist();
    assertThat(Outcome.on(graphOnly, "info --output json").json()).containsEntry("snapshot", 1L);
  }
}
