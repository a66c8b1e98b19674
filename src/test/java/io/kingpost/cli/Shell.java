package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs lines of bash in a folder, with the launcher as {@code $KINGPOST}. */
record Shell(Path folder) {
  static final Path HOME = Path.of(System.getProperty("kingpost.home"));
  static final Path LIB = HOME.resolve("src/target/lib");

  /** Returns the program or folder that a Maven property names; the test is skipped without it. */
  static String installed(String property) {
    String path = System.getProperty(property, "");
    assumeTrue(!path.isBlank(), property + " is not set");
    return path;
  }

  /** The script goes through a file, so that its text does not depend on this JVM's locale. */
  Outcome run(String script) throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("script.sh"), "set -eo pipefail\n" + script);
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    ProcessBuilder builder = new ProcessBuilder("bash", file.toString()).directory(folder.toFile());
    builder.environment().put("KINGPOST", HOME.resolve("submit/kingpost").toString());
    builder.environment().put("LIB", LIB.toString());
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      throw new AssertionError("Still running: " + script);
    }
    return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Writes a program that stands in for another. */
  void program(String path, String script) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/usr/bin/env bash\n" + script);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }
}
