package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve} from the application jar, in which Netty is relocated and cut down. */
class ServeIT {
  @TempDir Path folder;

  @Test
  void itAnswersQuietlyAndEndsOnASignal() throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(
            Outcome.words(
                Shell.HOME.resolve("submit/kingpost"),
                "serve",
                "--index",
                Indexes.small(folder.resolve("index")),
                "--port",
                0));
    Path log = folder.resolve("log");
    Process server = builder.redirectError(log.toFile()).start();
    try (RawHttp client = new RawHttp(URI.create(server.inputReader().readLine()).getPort())) {
      String search = "{'command': 'communities', 'vertex': 'a', 'k': 3}";
      assertThat(Outcome.resultsOf(client.send("POST /search", search).read().ok())).hasSize(2);
      assertThat(client.send("POST /picture", search).read().ok()).containsEntry("status", "ok");
      assertThat(client.send("GET /page/cytoscape.js", "").read().body()).contains("Cytoscape");
      server.destroy();
      assertThat(client.isClosedByServer()).isTrue();
      assertThat(server.waitFor()).isEqualTo(143);
    } finally {
      server.destroyForcibly();
    }
    assertThat(log).hasContent("Serving snapshot 1. Ctrl-C stops.");
  }

  /** Local Spark runs on these jars, some chosen by Spark and some by src/pom.xml. */
  @Test
  void theServersNettyIsSparksVersion() {
    assertThat(
            Stream.of(Shell.LIB.resolve("spark").toFile().list())
                .filter(jar -> jar.matches("netty-.*\\.Final\\.jar") && !jar.contains("tcnative"))
                .map(jar -> jar.substring(jar.lastIndexOf('-')))
                .distinct())
        .hasSize(1);
  }

  @Test
  void otherCommandsLoadNoneOfTheServer() throws Exception {
    String index = Indexes.small(folder.resolve("index"));
    String script =
        "KINGPOST_JAVA_OPTS=-Xlog:class+load:file=classes \"$KINGPOST\" batch --index '%s' </dev/null";
    new Shell(folder).run(script.formatted(index)).text();
    assertThat(folder.resolve("classes"))
        .content()
        .contains("BatchCommand")
        .doesNotContain("netty");
  }
}
