package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds japicmp's settings to their purpose, with made-up earlier releases. */
class CompatibilityIT {
  @TempDir Path folder;

  @Test
  void additionsAndInternalChangesPass() throws Exception {
    Outcome outcome =
        compareWith(
            Map.of(
                "io.kingpost.Snapshot", "public long number() { return 0; }",
                "io.kingpost.index.format.IndexFolder", "public void gone() {}"));
    assertThat(outcome.code()).as(outcome.out()).isZero();
  }

  @Test
  void aChangedOrRemovedMethodFails() throws Exception {
    Outcome outcome =
        compareWith(
            Map.of(
                "io.kingpost.Snapshot", "public int number() { return 0; }",
                "io.kingpost.frames.TrussBuilder", "public void gone() {}"));
    assertThat(outcome.code()).as(outcome.out()).isEqualTo(1);
    assertThat(outcome.out())
        .contains(
            "Snapshot.number():METHOD_RETURN_TYPE_CHANGED", "TrussBuilder.gone():METHOD_REMOVED");
  }

  /** Compares the application jar with one whose classes each have one method. */
  private Outcome compareWith(Map<String, String> methods) throws Exception {
    String classes = folder.resolve("classes").toString();
    for (Map.Entry<String, String> method : methods.entrySet()) {
      int dot = method.getKey().lastIndexOf('.');
      String name = method.getKey().substring(dot + 1);
      String source =
          "package %1$s; public final class %2$s { private %2$s() {} %3$s }"
              .formatted(method.getKey().substring(0, dot), name, method.getValue());
      run(
          "javac",
          "-d",
          classes,
          Files.writeString(folder.resolve(name + ".java"), source).toString());
    }
    run("jar", "-cf", folder.resolve("earlier.jar").toString(), "-C", classes, ".");
    return new Shell(folder)
        .run(
            "mvn --batch-mode --quiet -f '%s' -N japicmp:cmp -Dkingpost.earlier=\"$PWD/earlier.jar\""
                .formatted(Shell.HOME));
  }

  private static void run(String tool, String... args) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}
