package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user gets, tried outside the checkout. Runs under the Maven profile dist. */
class PackageIT {
  private static final String VERSION = System.getProperty("kingpost.version");

  /** Short-lived JVMs spend much of their time in the optimizing compiler. */
  private static final String QUICK_JVMS =
      "export MAVEN_OPTS=-XX:TieredStopAtLevel=1 KINGPOST_JAVA_OPTS=-XX:TieredStopAtLevel=1\n";

  @TempDir static Path folder;
  private static Shell shell;
  private static boolean cloned;

  @BeforeAll
  static void needsTheProfile() {
    Shell.installed("kingpost.archive");
    shell = new Shell(folder);
  }

  @Test
  void theUnpackedArchiveRunsTheFirstCommandWithoutMaven() throws Exception {
    shell.program("no maven/mvn", "exit 99");
    String archive = Shell.installed("kingpost.archive");
    shell.run("mkdir 'un packed' && tar -xzf '" + archive + "' -C 'un packed'").text();
    Path home = folder.resolve("un packed/kingpost-" + VERSION);
    assertRunsTheFirstCommand(home, "export PATH=\"$PWD/no maven:$PATH\"");

    for (String file :
        List.of(
            "LICENSE",
            "docs/deploy.md",
            "submit/dags/kingpost_build.py",
            "submit/dags/kingpost_update.py")) {
      assertThat(home.resolve(file)).hasSameBinaryContentAs(Shell.HOME.resolve(file));
    }
    assertThat(home.resolve("lib/graphframes-spark3")).isNotEmptyDirectory();
    String core = home + "/lib/libraries/kingpost-core-" + VERSION;
    assertThat(entries(core + ".jar")).contains("io/kingpost/Snapshot.class");
    assertThat(entries(core + "-sources.jar")).contains("io/kingpost/Snapshot.java");
    assertThat(entries(core + "-javadoc.jar"))
        .contains("io/kingpost/Snapshot.html")
        .noneMatch(name -> name.startsWith("io/kingpost/truss/"));
    for (String kind : List.of("", "-sources", "-javadoc")) {
      assertThat(entries(core.replace("-core-", "-jobs-") + kind + ".jar"))
          .anyMatch(name -> name.startsWith("io/kingpost/frames/TrussBuilder."));
    }
  }

  @Test
  void aCloneRunsTheFirstCommand() throws Exception {
    assertRunsTheFirstCommand(freshClone(), QUICK_JVMS);
  }

  @Test
  void anotherMavenProjectUsesTheInstalledCoreJar() throws Exception {
    Path clone = freshClone();
    Path project = Files.createDirectories(folder.resolve("project/src/main/java"));
    Files.writeString(
        project.resolve("Example.java"),
        CodeBlock.of(clone.resolve("docs/api.md"), "java").get(0).text());
    Files.writeString(folder.resolve("project/pom.xml"), DEPENDENT_POM.formatted(VERSION));
    Indexes.small(folder.resolve("small"));
    Outcome outcome =
        shell.run(
            QUICK_JVMS
                + """
            maven() { mvn --batch-mode --quiet -Dmaven.repo.local='%s' "$@" >&2; }
            (cd clone && maven install -Dmaven.test.skip -pl core -am)
            cd project
            maven compile dependency:build-classpath -Dmdep.outputFile=path
            java -cp "target/classes:$(<path)" Example ../small b
            """
                    .formatted(chainedRepository()));
    assertThat(outcome.lines()).containsExactly("k = 4, 6 edges", "a", "b", "c", "d");
    assertThat(folder.resolve("project/path"))
        .content()
        .contains("/repository/io/kingpost/kingpost-core/")
        .doesNotContain("spark", "hadoop");
  }

  private static final String DEPENDENT_POM =
      """
      <project xmlns="http://maven.apache.org/POM/4.0.0">
        <modelVersion>4.0.0</modelVersion>
        <groupId>example</groupId>
        <artifactId>example</artifactId>
        <version>1</version>
        <properties>
          <maven.compiler.source>17</maven.compiler.source>
          <maven.compiler.target>17</maven.compiler.target>
        </properties>
        <dependencies>
          <dependency>
            <groupId>io.kingpost</groupId>
            <artifactId>kingpost-core</artifactId>
            <version>%s</version>
          </dependency>
        </dependencies>
      </project>
      """;

  private static void assertRunsTheFirstCommand(Path home, String setUp) throws Exception {
    CodeBlock first = CodeBlock.of(home.resolve("README.md"), "sh").get(0);
    Path scratch = Files.createTempDirectory(folder, "tmp");
    // A class-data archive would still be in the making when the folder is deleted.
    String enter = setUp + "\nexport KINGPOST_CDS=off; cd '" + home + "'\n";
    Outcome outcome = shell.run(enter + first.writingTo(scratch));
    assertThat(outcome.text()).contains("garlic", "olive-oil");
    assertThat(scratch).isDirectoryRecursivelyContaining("glob:**/manifests/*.json");
  }

  /** Returns a clone of the last commit, which the tests share because its build is slow. */
  private static Path freshClone() throws Exception {
    assumeTrue(Files.exists(Shell.HOME.resolve(".git")), "this is no git checkout");
    if (!cloned) {
      shell.run("git clone --quiet --depth 1 'file://" + Shell.HOME + "' clone").text();
      cloned = true;
    }
    return folder.resolve("clone");
  }

  /** Returns a local repository that links to all of the ordinary one but Kingpost's group. */
  private static Path chainedRepository() throws IOException {
    Path ordinary = Path.of(System.getProperty("kingpost.repository"));
    Path own = folder.resolve("repository");
    linkAllBut("io", ordinary, own);
    linkAllBut("kingpost", ordinary.resolve("io"), own.resolve("io"));
    return own;
  }

  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectory(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(entry -> !entry.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  private static List<String> entries(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
