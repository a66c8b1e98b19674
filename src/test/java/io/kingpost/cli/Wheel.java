package io.kingpost.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The Python package as {@code mvn -Pdist package} leaves it. */
final class Wheel {
  private Wheel() {}

  /** Returns its path. The test is skipped if it was not built. */
  static Path built() {
    String version = System.getProperty("kingpost.version", "").replace("-SNAPSHOT", ".dev0");
    assumeTrue(!System.getProperty("kingpost.archive", "").isBlank(), "-Pdist is not set");
    return Shell.HOME.resolve("src/target/kingpost-" + version + "-py3-none-any.whl");
  }
}
