package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each limit of {@code serve} gives its status, and leaves the server answering. */
class ServeLimitsTest {
  private static final String NAME = "v".repeat(400);
  private static final String SUMMARY =
      "{'command': 'communities', 'vertex': '" + NAME + "0', 'k': 3}";

  /** About 8 MB, which is more than the sockets' buffers hold. */
  private static final String LISTING = "{'command': 'communities', 'k': 3, 'show': 'edges'}";

  /** Only an exhaustive search shows that a random graph has no such near-clique. */
  private static final String ENDLESS =
      "{'command': 'bounded', 'vertex': '" + NAME + "0', 'k': 18, 'max-size': 28}";

  @TempDir static Path folder;
  private static Path index;

  @BeforeAll
  static void makeIndex() throws Exception {
    Random random = new Random(1);
    List<String> edges = new ArrayList<>();
    for (int a = 0; a < 200; a++) {
      for (int b = 0; b < a; b++) {
        if (random.nextBoolean()) {
          edges.add(NAME + a + "\t" + NAME + b);
        }
      }
    }
    index = folder.resolve("index");
    Outcome.on(index, "build --engine jvm", Files.write(folder.resolve("edges.tsv"), edges)).text();
  }

  @Test
  void requestSize() throws Exception {
    try (Served server = new Served(index);
        RawHttp client = server.connect()) {
      String padding = " ".repeat((64 << 10) - SUMMARY.length());
      client.send("POST /search", SUMMARY + padding).read().ok();
      client.send("POST /search", SUMMARY + padding + " ").read().assertFails(413, "limit", "64");
      client.write(
          "POST /search HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n");
      client.write(("8000\r\n" + " ".repeat(0x8000) + "\r\n").repeat(3) + "0\r\n\r\n");
      client.read().assertFails(413, "limit", "64");
      client.send("POST /search", SUMMARY).read().ok();
      client.write(
          "POST /search HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9999999999\r\n\r\n");
      client.read().assertFails(413, "limit", "64");
      server.get("/vertices?q=" + "a".repeat(5000)).assertFails(413, "limit", "too long");
      try (RawHttp garbled = server.connect()) {
        garbled.write("hello\r\n\r\n").read().assertFails(400, "bad_request", "not HTTP");
      }
    }
  }

  @Test
  void searchTime() throws Exception {
    try (Served server = new Served(index, "--timeout", 0.3)) {
      for (String request : List.of(ENDLESS, ENDLESS.replace("}", ", 'timeout': 1000}"))) {
        assertThat(server.post("/search", request).ok()).containsEntry("status", "timeout");
      }
    }
  }

  @Test
  void answerSize() throws Exception {
    try (Served server = new Served(index, "--max-answer", "1m", "--threads", 1)) {
      // More than the budget passes through, so what a refused answer took must be given back.
      for (int i = 0; i < 3; i++) {
        server.post("/search", LISTING).assertFails(413, "limit", "--max-answer");
        assertThat(server.post("/search", LISTING.replace("edges", "vertices")).ok())
            .containsEntry("status", "ok");
      }
    }
  }

  @Test
  void theMemoryOfUnsentReplies() throws Exception {
    try (Served server = new Served(index, "--max-answer", "9m", "--memory", "16m")) {
      try (RawHttp first = server.connect();
          RawHttp second = server.connect()) {
        first.send("POST /search", LISTING);
        second.send("POST /search", LISTING);
        server.awaitMetric("requests_total{route=\"/search\",code=\"200\"} 2");
        server.post("/search", LISTING).assertFails(503, "limit", "memory");
        server.post("/search", SUMMARY).ok();
      }
      Served.await("the memory", () -> server.post("/search", LISTING).status() == 200);
    }
  }

  @Test
  void theMemoryOfASearch() throws Exception {
    try (Served server = new Served(index, "--memory", "256k")) {
      server.post("/search", ENDLESS).assertFails(413, "limit", "--memory");
    }
  }

  @Test
  void aFullQueueRefusesWhileSummariesGoOnAndLeavingCancels() throws Exception {
    try (Served server = new Served(index, "--threads", 1, "--max-queue", 1, "--timeout", 600)) {
      try (RawHttp running = server.connect()) {
        running.send("POST /search", ENDLESS);
        server.awaitMetric("running{lane=\"slow\"} 1");
        try (RawHttp waiting = server.connect()) {
          waiting.send("POST /search", ENDLESS);
          server.awaitMetric("waiting{lane=\"slow\"} 1");
          RawHttp.Response refused = server.post("/search", ENDLESS.replace("}", ", 'id': 5}"));
          refused.assertFails(429, "limit", "--max-queue");
          assertThat(refused.json()).containsEntry("id", 5L);
          assertThat(refused.headers()).containsKey("Retry-After");
          server.post("/search", SUMMARY).ok();
          server.post("/search", LISTING.replace("edges", "vertices")).ok();
        }
        server.awaitMetric("waiting{lane=\"slow\"} 0");
      }
      server.awaitMetric("running{lane=\"slow\"} 0");
      server.awaitMetric("requests_total{route=\"/search\",code=\"499\"} 2");
      assertThat(server.post("/search", "{'command': 'max-truss'}").ok())
          .containsEntry("status", "ok");
    }
  }

  @Test
  void connections() throws Exception {
    try (Served server = new Served(index, "--max-connections", 1);
        RawHttp first = server.connect()) {
      first.send("GET /health", "").read().ok();
      try (RawHttp second = server.connect()) {
        second.read().assertFails(503, "limit", "connections");
      }
      first.send("GET /health", "").read().ok();
    }
  }

  @Test
  void aStalledConnectionIsClosedAndABusyOneIsNot() throws Exception {
    try (Served server = new Served(index, "--idle-timeout", 1, "--timeout", 1.5);
        RawHttp stalled = server.connect();
        RawHttp busy = server.connect()) {
      stalled.write("POST /search HTTP/1.1\r\nHost: loc");
      assertThat(busy.send("POST /search", ENDLESS).read().ok()).containsEntry("status", "timeout");
      assertThat(stalled.isClosedByServer()).isTrue();
    }
  }

  @Test
  void tooManyRequestsAheadOfTheirReplies() throws Exception {
    try (Served server = new Served(index, "--timeout", 0.5);
        RawHttp client = server.connect()) {
      client.send("POST /search", ENDLESS);
      client.write("GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(17));
      for (int i = 0; i < 17; i++) {
        client.read().ok();
      }
      client.read().assertFails(429, "limit", "ahead");
      assertThat(client.isClosedByServer()).isTrue();
    }
  }

  @Test
  void aStoppingServerSendsTheRepliesThatItOwes() throws Exception {
    Served server = new Served(index, "--timeout", 1.5);
    try (RawHttp client = server.connect()) {
      client.send("POST /search", ENDLESS);
      server.awaitMetric("running{lane=\"slow\"} 1");
      server.close();
      assertThat(client.read().ok()).containsEntry("status", "timeout");
    }
  }
}
