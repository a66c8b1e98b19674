package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.store.Stores;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the commands that start no Spark on a tiny graph. The launcher records the classes that this
 * loads, and makes its class-data archive from them.
 */
final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "build EDGES --engine jvm",
          "info",
          "info --output json",
          "edges -k 3",
          "communities -v a -k 3 --memory 64m --timeout 60",
          "communities -v a --max-k --ego --show edges --output json",
          "communities -v a --any-k --method forest --show vertices --output tsv",
          "communities --most-diverse --limit 1 --show edges --output csv",
          "communities -v a -k 3 --output html --labels EDGES",
          "communities --each EDGES --max-k --ego --out TABLE",
          "closest -v a -v b --output json",
          "bounded -v a -k 3 --max-size 3 --output json",
          "max-truss --output json",
          "batch",
          "verify",
          "update --insert EDGES",
          "export --table vertices --out TABLE",
          "diff --from 1 --to 1 --keys-out TABLE --output json",
          "communities -v a -k 3 --show edges");

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("kingpost-rehearsal");
    try {
      Path edges = Files.writeString(folder.resolve("edges.tsv"), "a\tb\na\tc\nb\tc\nc\td\n");
      for (String command : COMMANDS) {
        List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
        words.replaceAll(word -> word.equals("EDGES") ? edges.toString() : word);
        words.replaceAll(word -> word.equals("TABLE") ? folder.resolve(word).toString() : word);
        words.addAll(List.of("--index", folder.resolve("index").toString()));
        byte[] request = "{\"command\":\"communities\",\"k\":3,\"id\":\"a\"}".getBytes(UTF_8);
        Kingpost.run(
            words.toArray(new String[0]),
            new ByteArrayInputStream(request),
            OutputStream.nullOutputStream(),
            System.err);
      }
    } finally {
      Stores.DEFAULT.of(folder.toString()).delete(folder.toString());
    }
  }
}
