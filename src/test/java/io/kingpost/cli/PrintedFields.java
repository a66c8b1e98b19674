package io.kingpost.cli;

import io.kingpost.oracle.SmallGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Runs each command and each route of the server, and lists the JSON fields that they print, in
 * lines such as "closest .results[].k number". The server's metrics are listed with them.
 */
final class PrintedFields {
  /** They run in this order on one index. A word in capitals stands for a file. */
  private static final String COMMANDS =
      """
      build EVENTS --engine jvm --entity who --via card --max-group 9 --min-kinds 1 \
      --time-column day --since 2026-03-01 --until 2026-03-02 --fold-ids --null none --header
      build EVENTS --engine jvm --source-column who --target-column card --weight-column paid \
      --min-weight 1 --min-total-weight 1 --min-count 1 --max-degree 9 --exclude-vertices IDS
      build EDGES --engine jvm --run-id first --format edgelist --delimiter tab --no-header \
      --encoding UTF-8 --skip-bad-lines
      info
      edges
      communities -v a --any-k --show edges --measures --labels LABELS
      communities -k 3 --vertices IDS
      communities -k 9
      communities -k 3 --each IDS --out OUT
      closest -v a -v e --show edges --measures --labels LABELS
      closest -v a -v z
      closest --each IDS --out OUT
      bounded -v a -k 3 --max-size 4 --show edges --measures --labels LABELS
      bounded -v z -k 3 --max-size 4
      bounded -k 3 --max-size 4 --each IDS --out OUT
      max-truss --show edges --measures --labels LABELS
      export --table vertices --out OUT
      update --run-id second --insert MORE --delete FEWER
      diff --keys-out KEYS
      diff --out OUT
      compact --engine jvm --run-id third
      rollback --to 4 --run-id fourth
      verify
      expire --keep 1
      """;

  private static final List<String> REQUESTS =
      List.of(
          "{'id': 1, 'command': 'communities', 'k': 4}",
          "{'command': 'communities', 'k': 9}",
          "{}");

  private final Set<String> fields = new TreeSet<>();
  private final Map<String, Path> files = new HashMap<>();
  private final Path index;

  private PrintedFields(Path folder) throws IOException {
    index = folder.resolve("index");
    for (String name :
        List.of("EDGES", "MORE", "FEWER", "EVENTS", "LABELS", "IDS", "OUT", "KEYS", "STATUS")) {
      files.put(name, folder.resolve(name + ".tsv"));
    }
    Files.write(
        files.get("EDGES"),
        SmallGraph.parse("a-b-c-d c-d-e y-z").pairs().stream()
            .map(pair -> String.join("\t", pair))
            .toList());
    SmallGraph.parse("a-b-x").write(files.get("MORE"));
    SmallGraph.parse("c-e").write(files.get("FEWER"));
    Files.writeString(
        files.get("EVENTS"), "who\tcard\tday\tpaid\np\tx\t2026-03-01\t1\nq\tx\t2026-03-01\t2\n");
    Files.writeString(files.get("LABELS"), "a\tAda\n");
    Files.writeString(files.get("IDS"), "a\nnobody\n");
  }

  static Set<String> of(Path folder) throws Exception {
    PrintedFields printed = new PrintedFields(folder);
    printed.runCommands();
    printed.runBatch();
    printed.runServer();
    return printed.fields;
  }

  private void runCommands() throws IOException {
    for (String line : COMMANDS.lines().toList()) {
      List<String> words =
          Stream.of(line.split(" "))
              .map(word -> files.containsKey(word) ? files.get(word).toString() : word)
              .toList();
      String command = words.get(0) + (words.contains("--each") ? " --each " : " ");
      add(command, Outcome.of(words, "--index", index, "--output", "json").json());
    }
    Outcome.on(index, "info", "--status-file", files.get("STATUS")).text();
    add("--status-file ", Outcome.parse(Files.readString(files.get("STATUS"))));
  }

  private void runBatch() {
    String requests = String.join("\n", REQUESTS).replace('\'', '"');
    for (String reply : Outcome.withInput(requests, "batch", "--index", index).lines()) {
      add("batch ", Outcome.parse(reply));
    }
  }

  private void runServer() throws Exception {
    try (Served server = new Served(index, "--labels", files.get("LABELS"))) {
      for (String request : REQUESTS) {
        add("serve POST /search ", server.post("/search", request).json());
      }
      for (String route : List.of("/info", "/health", "/vertices")) {
        add("serve GET " + route + " ", server.get(route + "?q=a").ok());
      }
      server
          .get("/metrics")
          .body()
          .lines()
          .filter(line -> line.startsWith("# TYPE "))
          .forEach(line -> fields.add(line.replace("# TYPE", "serve GET /metrics")));
    }
  }

  private void add(String path, Object value) {
    if (value instanceof Map<?, ?> object) {
      object.forEach((name, member) -> add(path + "." + name, member));
    } else if (value instanceof List<?> array) {
      array.forEach(element -> add(path + "[]", element));
    } else if (value != null) {
      String type =
          value instanceof Number ? "number" : value instanceof Boolean ? "boolean" : "string";
      fields.add(path + " " + type);
    }
  }
}
