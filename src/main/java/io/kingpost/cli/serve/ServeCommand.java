package io.kingpost.cli.serve;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.cli.search.SearchCommand;
import io.kingpost.cli.serve.http.HttpServer;
import io.kingpost.output.picture.Attributes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kingpost serve}. */
@Command(
    name = "serve",
    description = {
      "Answers searches over HTTP, and shows the index in a browser. It only reads,",
      "and follows the newest snapshot. It prints its URL once it is ready."
    },
    footer = {
      "  kingpost serve --index idx --labels names.tsv",
      "  kingpost serve --index idx --host 0.0.0.0 --port 9000 --token-file token.txt"
    })
public final class ServeCommand extends Subcommand {
  private static final int HIGHEST_PORT = 65_535;

  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Default: 127.0.0.1. Beyond loopback, it needs --token-file.")
  private String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080. 0 takes a free one.")
  private int port = 8080;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Shows names, from a file with an id and a name on each line.")
  private @Nullable String labelFile;

  @Option(
      names = "--attributes",
      paramLabel = "FILE",
      description = "Columns to show and colour by: a table with a header, and ids first.")
  private @Nullable String attributeFile;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the token that requests must send as 'Authorization: Bearer TOKEN'.")
  private @Nullable String tokenFile;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "A name by which clients reach the server, such as a proxy's. Repeatable.")
  private List<String> allowedHosts = new ArrayList<>();

  @Mixin private final ServeLimits limits = new ServeLimits();
  @Mixin private final ReaderOptions reader = new ReaderOptions();

  @Override
  public void run(Streams streams) {
    limits.check();
    InetSocketAddress address = address();
    Guard guard =
        new Guard(host, address.getAddress().isLoopbackAddress(), allowedHosts, tokenFile);
    CompletableFuture<Boolean> stopped = new CompletableFuture<>();
    try (CurrentSnapshot current =
            new CurrentSnapshot(index, reader, limits.snapshotMemory(reader), streams::say);
        Lanes lanes = new Lanes(limits)) {
      try (HttpServer server = listen(address, routes(guard, current, lanes, streams))) {
        boolean bare = host.contains(":") && !host.startsWith("[");
        String url = "http://" + (bare ? "[" + host + "]" : host) + ":" + server.port() + "/";
        streams.out().text(url + "\n").flush();
        streams.say("Serving snapshot " + current.manifest().snapshot() + ". Ctrl-C stops.");
        awaitStop(stopped);
      }
    } finally {
      stopped.complete(true);
    }
  }

  private InetSocketAddress address() {
    if (port < 0 || port > HIGHEST_PORT) {
      throw KingpostException.badInput(
          "--port must be from 0 to " + HIGHEST_PORT + ", not " + port + ".");
    } else if (host.isBlank()) {
      throw KingpostException.badInput("--host is empty. Give an address of this machine.");
    }
    try {
      return new InetSocketAddress(InetAddress.getByName(host), port);
    } catch (UnknownHostException e) {
      throw KingpostException.badInput(
          "--host " + host + " is unknown. Give an address of this machine.");
    }
  }

  /** Reads the labels and attributes, and makes the routes that show them. */
  private Routes routes(Guard guard, CurrentSnapshot current, Lanes lanes, Streams streams) {
    try (CurrentSnapshot.Shared first = current.acquire()) {
      Map<String, String> labels =
          labelFile == null
              ? null
              : SearchCommand.readLabels(labelFile, index, first.snapshot, streams::say);
      Attributes attributes =
          attributeFile == null
              ? Attributes.NONE
              : Attributes.read(attributeFile, index.stores(), first.snapshot);
      SearchRoutes searches =
          new SearchRoutes(current, limits, reader.memory(), labels, attributes);
      return new Routes(guard, current, lanes, searches, new Completion(labels));
    }
  }

  private HttpServer listen(InetSocketAddress address, Routes routes) {
    try {
      return new HttpServer(address, limits.httpBounds(), routes);
    } catch (IOException e) {
      throw KingpostException.badInput(
          "Cannot listen on %s port %d: %s. Give another --port, or 0 for a free one."
              .formatted(host, port, e.getMessage()));
    }
  }

  /** Waits for a signal or an interrupt. After a signal, the JVM stays until all has stopped. */
  private static void awaitStop(CompletableFuture<Boolean> stopped) {
    CountDownLatch signalled = new CountDownLatch(1);
    Thread hook =
        new Thread(
            () -> {
              signalled.countDown();
              stopped.join();
            });
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      signalled.await();
    } catch (InterruptedException e) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }
}
