package io.kingpost.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real Spark cluster on loopback, as {@code .ci/cluster} runs it. */
record StandaloneCluster(String sparkHome, Path folder, Process script, String url)
    implements AutoCloseable {
  /** Short-lived JVMs spend most of their time in the optimizing compiler. */
  private static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Starts the Spark that a Maven property names; the test is skipped without it. */
  static StandaloneCluster start(String property, Path folder) throws IOException {
    String home = Shell.installed(property);
    Process script =
        new ProcessBuilder(Shell.HOME.resolve(".ci/cluster").toString(), home, folder.toString())
            .redirectErrorStream(true)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(script::destroy));
    BufferedReader out = script.inputReader();
    String url = String.valueOf(out.readLine());
    if (!url.startsWith("spark://")) {
      throw new AssertionError(url + out.lines().collect(Collectors.joining("\n", "\n", "")));
    }
    return new StandaloneCluster(home, folder, script, url);
  }

  /** Returns a script whose process becomes that of the launcher, run against this cluster. */
  String launch(String arguments) {
    return """
        export SPARK_HOME='%1$s' KINGPOST_JAVA_OPTS='%2$s'
        exec "$KINGPOST" %3$s --master %4$s --output json --conf spark.ui.enabled=false \\
          --driver-java-options '%2$s' --conf spark.executor.extraJavaOptions='%2$s'
        """
        .formatted(sparkHome, QUICK_JVM, arguments, url);
  }

  /** Returns the executors and drivers that the workers run at this moment. */
  List<ProcessHandle> workersChildren() {
    return script
        .children()
        .flatMap(ProcessHandle::children)
        .filter(child -> child.info().command().orElse("").endsWith("/java"))
        .toList();
  }

  /** Returns what the drivers that ran on the workers wrote to stderr. */
  String driverLogs() throws IOException {
    StringBuilder logs = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder, 3)) {
      for (Path file : files.filter(f -> f.toString().matches(".*/driver-[^/]*/stderr")).toList()) {
        logs.append(Files.readString(file));
      }
    }
    return logs.toString();
  }

  @Override
  public void close() {
    script.descendants().toList().forEach(ProcessHandle::destroyForcibly);
    script.onExit().join();
  }
}
