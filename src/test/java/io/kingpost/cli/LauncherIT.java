package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kingpost.oracle.SmallGraph;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void makeIndex() {
    shell = new Shell(folder);
    Indexes.small(folder.resolve("my index"));
  }

  @Test
  void theJarHasNoClassThatAClusterCouldHaveToo() throws IOException {
    try (ZipFile jar = new ZipFile(Shell.LIB.resolve("kingpost.jar").toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("io/kingpost/Snapshot.class")
          .allMatch(name -> name.startsWith("io/kingpost/"))
          .noneMatch(name -> name.matches(".*/shaded/.*(spark|scala)/.*"));
    }
  }

  @Test
  void theJarHasEveryRelocatedClassThatItNames() throws IOException {
    Pattern relocated =
        Pattern.compile(
            "Lio/kingpost/shaded/[\\w/$]+(?=;)|io/kingpost/shaded/[a-z0-9_/]+/[A-Z][\\w$]*+(?=\\x01|\\x0c|\\x07)");
    Set<String> named = new TreeSet<>();
    try (ZipFile jar = new ZipFile(Shell.LIB.resolve("kingpost.jar").toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String bytes =
            new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
        relocated
            .matcher(bytes)
            .results()
            .forEach(name -> named.add(name.group().replaceFirst("^L", "")));
      }
      assertThat(named)
          .isNotEmpty()
          .filteredOn(name -> jar.getEntry(name + ".class") == null)
          .isEmpty();
    }
  }

  @Test
  void theManualsJavaExampleRunsOnTheJarAlone() throws Exception {
    String manual = Files.readString(Shell.HOME.resolve("docs/api.md"));
    Files.writeString(folder.resolve("Example.java"), manual.split("```(java)?")[1]);
    Outcome outcome = shell.run("java -cp \"$LIB/kingpost.jar\" Example.java 'my index' b");
    assertThat(outcome.lines()).containsExactly("k = 4, 6 edges", "a", "b", "c", "d");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void worksThroughLinksFromAnyFolder() throws Exception {
    Outcome outcome =
        shell.run(
            """
            mkdir 'a b' && ln -s "$KINGPOST" 'a b/first' && ln -s 'a b/first' second && cd 'a b'
            ../second info --index '../my index' --output json
            """);
    assertThat(outcome.json()).containsEntry("edges", 12L);
    assertThat(outcome.err()).isEmpty();
    shell.run("\"$KINGPOST\" info --index absent").assertFails(3, "absent");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"LANG=C", "LC_ALL=POSIX", "LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX"})
  void idsAndPathsMayBeInAnyScriptUnderAnyLocale(String locale) throws Exception {
    Indexes.of(SmallGraph.parse("Zoë-李雷-😀"), folder.resolve("names"));
    Outcome outcome =
        shell.run(
            "unset LC_ALL LC_CTYPE; export "
                + locale
                + " 2>/dev/null\n"
                + """
                mv names 名前 && trap 'mv 名前 names' EXIT
                "$KINGPOST" communities --index 名前 -v 李雷 -k 3 --show vertices --output json
                """);
    assertThat(outcome.results().get(0)).containsEntry("vertices", List.of("Zoë", "李雷", "😀"));
  }

  @Test
  void aClosedPipeIsQuietAndAFullDiskIsNot() throws Exception {
    String id = "x".repeat(4000);
    Indexes.of(
        SmallGraph.parse(
            IntStream.range(0, 20).mapToObj(i -> id + i).collect(Collectors.joining("-"))),
        folder.resolve("wide"));
    assertThat(shell.run("\"$KINGPOST\" edges --index wide | head -n 1"))
        .isEqualTo(new Outcome(0, "src\tdst\ttrussness\n", ""));
    assumeTrue(Files.exists(Path.of("/dev/full")));
    shell.run("\"$KINGPOST\" info --index wide >/dev/full").assertFails(1, "Cannot write");
  }

  @Test
  void aBatchRepliesBeforeItsInputEnds() throws Exception {
    Outcome outcome =
        shell.run(
            """
            mkfifo requests replies
            "$KINGPOST" batch --index 'my index' <requests >replies &
            exec 3>requests 4<replies
            echo '{"command": "communities", "max-k": true, "id": 7}' >&3
            read -r -t 120 reply <&4
            echo "$reply"
            """);
    assertThat(outcome.json()).containsEntry("id", 7L).containsEntry("status", "ok");
  }

  @Test
  void aSearchStartsFromTheArchiveWithTheUsersOptionsAndNoSpark() throws Exception {
    assumeTrue(!Shell.LIB.toString().contains(" "), "JDK 17 archives no jar under such a path");
    shell
        .run(
            """
            export KINGPOST_JAVA_OPTS='-XX:+UseG1GC -Xmx64m -Xlog:gc,class+load:file=jvm.log'
            "$KINGPOST" communities --index 'my index' -k 3
            """)
        .text();
    assertThat(Files.readString(folder.resolve("jvm.log")))
        .contains("Using G1", "io.kingpost.Snapshot source: shared objects file")
        .doesNotContain("org.apache.spark", "org.apache.hadoop");
  }

  /** A view over the local disk stands in for a remote store. */
  @Test
  void hadoopSettingsComeFromConfTheEnvironmentOrTheClassPath() throws Exception {
    Indexes.small(folder.resolve("store/index"));
    String key = "fs.viewfs.mounttable.test.link./graphs";
    String value = "file://" + folder.resolve("store");
    Files.writeString(
        Files.createDirectory(folder.resolve("hadoop conf")).resolve("core-site.xml"),
        "<configuration><property><name>%s</name><value>%s</value></property></configuration>"
            .formatted(key, value));
    String edges = "\"$KINGPOST\" edges --index viewfs://test/graphs/index";
    for (String script :
        List.of(
            edges + " --conf spark.hadoop." + key + "=" + value,
            "HADOOP_CONF_DIR='hadoop conf' " + edges,
            "KINGPOST_CLASSPATH='hadoop conf' " + edges)) {
      Outcome outcome = shell.run(script);
      assertThat(outcome.lines()).hasSize(13);
      assertThat(outcome.err()).isEmpty();
    }
    shell.run("\"$KINGPOST\" info --index unheard://of/index").assertFails(2, "KINGPOST_CLASSPATH");
  }

  @Test
  void buildsTheJarsOnceWhenTheyAreMissingOrStale() throws Exception {
    shell.program(
        "bin/mvn",
        """
        echo chatter; echo run >>../runs; sleep 1
        mkdir -p src/target/lib/spark && cp "$LIB/kingpost.jar" src/target/lib
        [[ ! -e ../broken ]]
        """);
    String start = "export PATH=$PWD/bin:$PATH KINGPOST_CDS=off; k='check out/submit/kingpost'\n";
    Outcome together =
        shell.run(
            start
                + """
                mkdir -p 'check out'/{core/src/main,src/main} && cp -R "${KINGPOST%/*}"{,/../conf} 'check out'
                touch 'check out'/{pom.xml,core/pom.xml,core/src/main/A.java}
                "$k" --version & "$k" --version; wait $!
                "$k" --version
                """);
    assertThat(together.lines()).hasSize(9).doesNotContain("chatter");
    assertThat(folder.resolve("runs")).content().hasLineCount(1);

    Outcome failed =
        shell.run(start + "touch broken; rm 'check out/core/src/main/A.java'; \"$k\" -V");
    assertThat(failed.code()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("chatter", "maven.log");
    assertThat(shell.run(start + "rm broken; \"$k\" -V; \"$k\" -V").lines()).hasSize(6);
    assertThat(folder.resolve("runs")).content().hasLineCount(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spark-core_2.12-3.5.10.jar",
        "spark-core_2.13-3.5.10.jar",
        "spark-core_2.13-4.1.2.jar"
      })
  void aClusterGetsSparksOptionsAndTheCommandTheRest(String core) throws Exception {
    shell.program("spark home/bin/spark-submit", "printf '%s\\n' \"$@\"; exit 4");
    Outcome outcome =
        shell.run(
            "mkdir 'spark home/jars' more; touch more/s3.jar 'spark home/jars/"
                + core
                + "'\n"
                + """
                SPARK_HOME='spark home' KINGPOST_CLASSPATH='more/*' "$KINGPOST" build 'a b.csv' \
                  --index idx --master yarn --conf 'spark.a=b c' --executor-memory=2g --stripes 8 \
                  --driver-memory 1g --jars mine.jar
                """);
    assertThat(outcome.code()).isEqualTo(4);
    List<String> args = outcome.out().lines().toList();
    assertThat(args)
        .startsWith("--class", "io.kingpost.cli.Kingpost", "--master", "yarn")
        .containsSequence("--conf", "spark.a=b c")
        .containsSequence("--executor-memory", "2g", "--driver-memory", "1g")
        .endsWith("build", "a b.csv", "--index", "idx", "--master", "yarn", "--stripes", "8");
    assertThat(args.get(args.indexOf("build") - 1)).endsWith("/kingpost.jar");
    assertThat(args.get(args.indexOf("--jars") + 1))
        .as("no jar that is built for one version of Scala")
        .matches("file:[^,]*/more/s3.jar,mine.jar");
  }

  @Test
  void onlyCommandsThatStartSparkGetItsJarsAndDefaults() throws Exception {
    shell.program("jdk/bin/java", "printf '%s\\n' \"$@\"");
    String start = "JAVA_HOME=jdk KINGPOST_CDS=off \"$KINGPOST\" ";
    assertThat(shell.run(start + "build e.csv --driver-memory 900 --conf spark.a=b").lines())
        .contains("-Dspark.ui.showConsoleProgress=false", "-XX:+UseParallelGC", "-Xmx900m")
        .anyMatch(arg -> arg.contains("/spark-core_"))
        .endsWith("build", "--conf", "spark.a=b", "e.csv");
    for (String line : List.of("build e.csv --engine=jvm", "update --insert e.csv", "build -h")) {
      assertThat(shell.run(start + line).text()).doesNotContain("spark-core", "-Dspark");
    }
    assertThat(shell.run(start + "update --to e.csv").text()).contains("spark-core");
  }

  @ParameterizedTest
  @CsvSource({"-Xmx2g -Dx=y -Xmx8G, 8G", "-Dx=y -Xmx1073741824, 1048576k"})
  void theHeapThatMessagesAdviseReachesADriverOfACluster(String options, String heap)
      throws Exception {
    shell.program("spark/bin/spark-submit", "printf '%s\\n' \"$SPARK_SUBMIT_OPTS\" \"$@\"");
    String build = "SPARK_HOME=spark \"$KINGPOST\" build e.csv --index idx --master yarn";
    List<String> args = shell.run("KINGPOST_JAVA_OPTS='" + options + "' " + build).lines();
    assertThat(args).containsSequence("--driver-memory", heap);
    assertThat(args.get(0)).contains("-Dx=y").doesNotContain("-Xmx");
  }

  @Test
  void anIndexMayHaveMoreFilesThanTheProcessMayOpen() throws Exception {
    Path edges = Indexes.strip(400).write(folder.resolve("strip.tsv"));
    Path index = folder.resolve("striped");
    Outcome.on(index, "build --engine jvm --stripes 32", edges).text();
    assertThat(IndexFiles.local(index).manifestOrStub(1).files()).hasSizeGreaterThan(96);
    assertThat(shell.run("ulimit -n 48; \"$KINGPOST\" edges --index striped").text())
        .isEqualTo(Outcome.on(index, "edges").text());
    shell.run("ulimit -n 48; \"$KINGPOST\" verify --deep --index striped").text();
  }

  @Test
  void theLaunchersOwnFailuresReachTheStatusFile() throws Exception {
    shell
        .run("JAVA_HOME='a \"b\\' \"$KINGPOST\" info --index idx --status-file=new/status")
        .assertFails(1, "Cannot find");
    assertThat(Outcome.parse(Files.readString(folder.resolve("new/status"))))
        .containsEntry("exit", 1L)
        .containsEntry("retryable", false)
        .hasEntrySatisfying("message", text -> assertThat((String) text).contains("a \"b\\/bin"));
  }

  /** Only the properties file says where the index is, and only --jars has its file system. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRunOnTheClusterIsConfirmedWithTheDriversJarsAndSettings(boolean submitRunsHere)
      throws Exception {
    Path edges = IndexFiles.edgeList(folder.resolve("e.csv"), "a-b-c");
    Outcome.on(folder.resolve("built"), "build --engine jvm --run-id r", edges).text();
    String spark = submitRunsHere ? Shell.installed("kingpost.spark") : "absent";
    shell.program(
        "spark/bin/spark-submit",
        """
        [[ $* == *'--master local '* ]] || exit 0
        SPARK_HOME='%1$s' exec '%1$s/bin/spark-submit' "$@"
        """
            .formatted(spark));
    Outcome outcome =
        shell.run(
            """
            jar -cf connector.jar -C "$LIB/../test-classes" io/kingpost/cli
            echo 'spark.hadoop.fs.plain.impl = io.kingpost.cli.FaultyFileSystem' >properties
            SPARK_HOME=spark "$KINGPOST" build e.csv --index "plain://$PWD/built" --run-id r \\
              --master yarn --deploy-mode cluster --jars connector.jar --properties-file properties \\
              --output json --status-file status
            """);
    assertThat(outcome.json()).containsEntry("run_id", "r");
    assertThat(Outcome.parse(Files.readString(folder.resolve("status")))).containsEntry("exit", 0L);
  }

  @Test
  void aDriverOnTheClusterThatPublishesNothingFails() throws Exception {
    shell.program("spark/bin/spark-submit", "echo submitted");
    String build =
        "SPARK_HOME=spark \"$KINGPOST\" build e.csv --index \"$PWD/my index\" --deploy-mode cluster";
    Outcome outcome = shell.run(build + " --master yarn");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("submitted", "published no snapshot", "its log");
    shell.run(build + " --master yarn --index relative").assertFails(2, "absolute path");
    shell.run(build).assertFails(2, "--master");
    shell
        .run("SPARK_HOME=absent \"$KINGPOST\" build e.csv --master yarn")
        .assertFails(2, "SPARK_HOME");
  }
}
