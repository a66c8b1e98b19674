package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.index.format.IndexFolder;
import io.kingpost.oracle.SmallGraph;
import io.kingpost.pipeline.Builds;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The DAGs under {@code airflow dags test}, with a launcher that records how it is called. */
class AirflowIT {
  /** Each of these would be read as more than text by a shell, a template or a URI. */
  private static final String AWKWARD = "a b:$HOME `x` {{ ds }};";

  private static final String SETTINGS =
      """
      export AIRFLOW_HOME=$PWD/airflow KINGPOST_LAUNCHER=$PWD/launcher PYTHONDONTWRITEBYTECODE=1
      export AIRFLOW__CORE__DAGS_FOLDER=${KINGPOST%/*}/dags AIRFLOW__CORE__LOAD_EXAMPLES=False
      export AIRFLOW__CORE__DEFAULT_TASK_RETRY_DELAY=0 KINGPOST_JAVA_OPTS=-XX:TieredStopAtLevel=1
      export AIRFLOW__USAGE_DATA_COLLECTION__ENABLED=False SCARF_ANALYTICS=false DO_NOT_TRACK=1
      """;

  /** Airflow's own command, but with one API server for all tasks, since each takes seconds. */
  private static final String AIRFLOW =
      """
      import functools
      from airflow.__main__ import main
      from airflow.sdk.execution_time import supervisor

      supervisor.in_process_api_server = functools.cache(supervisor.in_process_api_server)
      main()
      """;

  @TempDir static Path migrated;
  @TempDir Path folder;
  private Shell shell;
  private Path files;
  private Path index;

  @BeforeAll
  static void makeDatabase() throws Exception {
    airflow(new Shell(migrated), "db migrate").text();
  }

  @BeforeEach
  void install() throws Exception {
    shell = new Shell(folder);
    files = Files.createDirectory(folder.resolve(AWKWARD));
    index = files.resolve("index");
    Files.copy(
        migrated.resolve("airflow/airflow.db"),
        Files.createDirectory(folder.resolve("airflow")).resolve("airflow.db"));
    shell.program(
        "launcher",
        """
        here=${0%/*}
        echo "$1" >>"$here/calls"
        if rm "$here/$1-loses-a-race" 2>/dev/null; then exit 4; fi
        if rm "$here/$1-finds-the-store-down" 2>/dev/null; then
          exec "$KINGPOST" info --index "$(<"$here/down")" "$3"
        fi
        if rm "$here/$1-does-nothing" 2>/dev/null; then exit 0; fi
        exec "$KINGPOST" "$@"
        """);
  }

  @Test
  void aBuildIsTriedAgainAfterAPassingFaultAndARepeatedRunPublishesOnce() throws Exception {
    SmallGraph.parse("a-b-c-d c-d-e").write(files.resolve("edges.tsv"));
    Files.createFile(folder.resolve("build-loses-a-race"));
    Files.createFile(folder.resolve("build-finds-the-store-down"));
    try (Socket bound = new Socket()) {
      bound.bind(new InetSocketAddress("127.0.0.1", 0));
      Files.writeString(folder.resolve("down"), "hdfs://127.0.0.1:" + bound.getLocalPort() + "/i");
      assertThat(build().text()).contains("Exit code 4", "Exit code 3");
    }
    assertThat(calls()).containsExactly("build", "build", "build", "info", "verify");
    build().text();
    assertThat(Outcome.on(index, "info --output json").json())
        .containsEntry("snapshot", 1L)
        .containsEntry("edges", 8L)
        .containsEntry("run_id", "kingpost_build/2026-03-01T00:00:00+00:00/build");
  }

  @Test
  void badInputFailsTheDagAtOnce() throws Exception {
    Outcome outcome = build();
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).contains("Exit code 2", files + "/edges.tsv");
    assertThat(calls()).containsExactly("build");
  }

  @Test
  void aBuildThatClaimsSuccessAndPublishesNothingFailsTheDag() throws Exception {
    Indexes.small(index);
    Files.createFile(folder.resolve("build-does-nothing"));
    assertThat(build().code()).isEqualTo(1);
    assertThat(calls()).containsExactly("build", "info");
  }

  @Test
  void aDayIsAppliedCompactedAndExpiredOnce() throws Exception {
    Indexes.of(SmallGraph.parse("a-b-c c-d x-y"), index);
    Files.writeString(files.resolve("2026-03-01.out"), "a\tb\n");
    Files.writeString(files.resolve("2026-03-01.gone"), "x\n");
    Files.writeString(files.resolve("2026-03-01.in"), "b\td\n");
    String params =
        """
        "delete": ["%1$s.out"], "delete_vertices": ["%1$s.gone"], "insert": ["%1$s.in"],
        "input_options": ["--no-header"], "keep": 2
        """
            .formatted(files + "/{date}");
    for (int run = 0; run < 2; run++) {
      test("kingpost_update", params).text();
      assertThat(new IndexFolder(index.toString(), Stores.DEFAULT).newestSnapshot()).isEqualTo(3);
    }
    assertThat(calls()).startsWith("update", "info", "compact", "info", "verify", "expire");
    assertThat(Outcome.on(index, "edges").lines())
        .containsExactly("src\tdst\ttrussness", "a\tc\t2", "b\tc\t3", "b\td\t3", "c\td\t3");
    Outcome.on(index, "info --snapshot 1").assertFails(3, "expire");
  }

  /** {@code dags test} runs any date at once, so this asks the timetable as the scheduler does. */
  @Test
  void aDayIsReadOnlyOnceItHasEnded() throws Exception {
    String program =
        """
        import sys
        from types import SimpleNamespace
        from airflow import settings
        from airflow.models.dagbag import DagBag
        from airflow.timetables.base import TimeRestriction

        sys.path.append(settings.DAGS_FOLDER)
        bag = DagBag()
        assert not bag.import_errors, bag.import_errors
        dag = bag.dags["kingpost_update"]
        def show(logical_date, run_after):
            run = SimpleNamespace(
                dag_id=dag.dag_id, run_id="r", logical_date=logical_date, run_after=run_after
            )
            options = dag.get_task("update").options({"params": dag.params.dump(), "dag_run": run})
            print("run", run_after.isoformat(), options[-1])

        interval = None
        for _ in range(2):
            info = dag.timetable.next_dagrun_info(
                last_automated_data_interval=interval,
                restriction=TimeRestriction(dag.start_date, None, dag.catchup),
            )
            interval = info.data_interval
            show(info.logical_date, info.run_after)
        show(None, info.run_after.add(hours=9))
        for other in bag.dags.values():
            if other.timetable.serialize() == dag.timetable.serialize():
                print("alike", other.dag_id, type(other.timetable) is type(dag.timetable))
        """;
    List<String> lines = python(shell, program, "").lines();
    assertThat(lines)
        .filteredOn(line -> line.startsWith("run "))
        .containsExactly(
            "run 2026-01-02T00:00:00+00:00 --insert=/data/kingpost/changes/2026-01-01/insert.csv",
            "run 2026-01-03T00:00:00+00:00 --insert=/data/kingpost/changes/2026-01-02/insert.csv",
            "run 2026-01-03T09:00:00+00:00 --insert=/data/kingpost/changes/2026-01-02/insert.csv");
    assertThat(lines).contains("alike kingpost_window True");
  }

  /** The ring of x gains a member each day, and that of old leaves the window on the second. */
  @Test
  void aWindowSlidesAndKeysLastThroughItsCompactions() throws Exception {
    Path events =
        Files.writeString(
            files.resolve("events.csv"),
            """
            id,card,day
            a,old,2026-02-27
            b,old,2026-02-27
            c,old,2026-02-27
            p,x,2026-02-28
            q,x,2026-02-28
            r,x,2026-02-28
            s,x,2026-03-01
            t,x,2026-03-02
            """);
    String options = "--entity id --via card --time-column day --until 2026-03-01";
    Outcome.on(index, "build --engine jvm " + options, events).text();
    String params =
        """
        "events": ["%s"], "reports": "%s", "days": 3, "k": 3, "first_day": "2026-03-01", "max_change": 80
        """
            .formatted(events, files);
    test("kingpost_window", "2026-03-01", params).text();
    test("kingpost_window", "2026-03-02", params).text();
    Path day = files.resolve("dt=2026-03-02");
    assertThat(Builds.files(day)).contains("vertices.parquet", "memberships.parquet");
    assertThat(day.resolve("next-keys.csv")).hasContent("id,key\n0,s1c1");
    Path changes = Files.copy(day.resolve("changes.parquet"), folder.resolve("changes.parquet"));
    assertThat(Builds.query("SELECT change, vertex FROM '" + changes + "' WHERE vertex NOT NULL"))
        .containsExactly(
            List.of("gone", "a"),
            List.of("gone", "b"),
            List.of("gone", "c"),
            List.of("changed", "t"));
  }

  private Outcome build() throws Exception {
    return test("kingpost_build", "\"inputs\": [\"" + files + "/edges.tsv\"]");
  }

  private Outcome test(String dag, String params) throws Exception {
    return test(dag, "2026-03-01", params);
  }

  private Outcome test(String dag, String day, String params) throws Exception {
    Files.writeString(
        folder.resolve("params"),
        "{\"index\": \"%s\", \"engine_options\": [\"--engine\", \"jvm\"], %s}"
            .formatted(index, params));
    return airflow(shell, "dags test " + dag + " " + day + " --conf \"$(<params)\"");
  }

  private static Outcome airflow(Shell shell, String arguments) throws Exception {
    return python(shell, AIRFLOW, arguments);
  }

  private static Outcome python(Shell shell, String program, String arguments) throws Exception {
    Files.writeString(shell.folder().resolve("program.py"), program);
    Path python = Path.of(Shell.installed("kingpost.airflow")).resolveSibling("python");
    return shell.run(SETTINGS + "'" + python + "' program.py " + arguments);
  }

  private List<String> calls() throws IOException {
    return Files.readAllLines(folder.resolve("calls"));
  }
}
