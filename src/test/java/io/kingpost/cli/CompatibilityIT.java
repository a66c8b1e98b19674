package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.oracle.SmallGraph;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the Java API to the released jar. Made-up releases show that the comparison can fail. */
class CompatibilityIT {
  @TempDir Path folder;

  @Test
  void theJavaApiOfTheReleaseStillHolds() throws Exception {
    Outcome outcome = compareWith(Path.of(Shell.installed("kingpost.earlier")));
    assertThat(outcome.code()).as(outcome.out()).isZero();
  }

  @Test
  void aProgramCompiledAgainstTheReleaseRunsOnThisJarWithAnIndexOfTheRelease() throws Exception {
    SmallGraph.parse("a-b-c-d c-d-e y-z").write(folder.resolve("edges.tsv"));
    String script =
        """
        released='%s' home=${KINGPOST%%/*}/.. spark="$LIB/spark/*:$LIB/graphframes-spark4/*"
        java -jar "$released" build edges.tsv --index index --engine jvm >&2
        javac -proc:none -d . -cp "$released:$spark" \\
          "$home/src/test/java/io/kingpost/cli/ReleasedProgram.java"
        java "@$home/conf/spark-jvm.options" -XX:TieredStopAtLevel=1 \\
          "-Dlog4j2.configurationFile=$home/conf/log4j2.properties" \\
          -cp ".:$LIB/kingpost.jar:$spark" io.kingpost.cli.ReleasedProgram index
        """;
    assertThat(new Shell(folder).run(script.formatted(Shell.installed("kingpost.earlier"))).lines())
        .containsExactly(
            "snapshot 1: 7 vertices, 9 edges",
            "communities: k 4, [a, b, c, d]",
            "closest: k 3, [a, b, c, d, e]",
            "bounded: k 3, [c, d, e]",
            "max-truss: k 4, [a, b, c, d]",
            "unknown vertex: BAD_INPUT",
            "update: snapshot 2",
            "frames: kmax 3, 4 edges, 3 members");
  }

  /** The commit finds the build as a service, whose file the making of the jar could lose. */
  @Test
  void aCommitRebuildsWithThisJarAlone() throws Exception {
    SmallGraph.parse("a-b-c").write(folder.resolve("edges.tsv"));
    Files.writeString(
        folder.resolve("Star.java"),
        """
        class Star {
          public static void main(String[] args) {
            try (var snapshot = io.kingpost.Snapshot.at("index").memory(256 << 10).open()) {
              var update = snapshot.update();
              for (int leaf = 0; leaf < 3000; leaf++) {
                update.insert("a", "leaf" + leaf);
              }
              System.out.println(update.commit() + " " + update.rebuilt());
            }
          }
        }
        """);
    String script =
        """
        "$KINGPOST" build edges.tsv --index index --engine jvm >&2
        java -XX:TieredStopAtLevel=1 -cp "$LIB/kingpost.jar" Star.java
        """;
    assertThat(new Shell(folder).run(script).lines()).containsExactly("2 true");
  }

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
    return compareWith(folder.resolve("earlier.jar"));
  }

  private Outcome compareWith(Path jar) throws Exception {
    return new Shell(folder)
        .run(
            "mvn --batch-mode --quiet -f '%s' -N japicmp:cmp -Dkingpost.earlier='%s'"
                .formatted(Shell.HOME, jar));
  }

  private static void run(String tool, String... args) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}
