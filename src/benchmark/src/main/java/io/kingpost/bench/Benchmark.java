package io.kingpost.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code submit/benchmark}. */
@Command(
    name = "benchmark",
    sortOptions = false,
    description = "Measures Kingpost beside its peers, checks every answer, and prints Markdown.",
    footer = "%nExits with 1 after a wrong answer, a failed run or a missed target.")
public final class Benchmark implements Callable<Integer> {
  private static final Map<String, Suite> SUITES = new LinkedHashMap<>();

  static {
    SUITES.put("decomposition", new DecompositionSuite());
    SUITES.put("builds", new BuildSuite());
    SUITES.put("exactness", new ExactnessSuite());
    SUITES.put("shapes", new ShapeSuite());
    SUITES.put("size", new SizeSuite());
    SUITES.put("search", new SearchSuite());
    SUITES.put("listing", new ListingSuite());
    SUITES.put("max-truss", new MaxTrussSuite());
    SUITES.put("bulk", new BulkSuite());
    SUITES.put("closest", new ClosestSuite());
    SUITES.put("bounded", new BoundedSuite());
    SUITES.put("bounded-several", new BoundedSeveralSuite());
    SUITES.put("smallest", new SmallestSuite());
    SUITES.put("models", new ModelSuite());
    SUITES.put("f1", new F1Suite());
    SUITES.put("updates", new UpdateSuite());
    SUITES.put("changes", new RandomChangesSuite());
    SUITES.put("update-costs", new UpdateCostSuite());
    SUITES.put("overlays", new OverlaySuite());
    SUITES.put("events", new EventsSuite());
    SUITES.put("export", new ExportSuite());
    SUITES.put("python", new PythonSuite());
    SUITES.put("serve", new ServeSuite());
    SUITES.put("cluster", new ClusterSuite());
    SUITES.put("scaling", new ScalingSuite());
    SUITES.put("executor", new ExecutorSuite());
    SUITES.put("billion", new BillionSuite());
  }

  @Parameters(
      paramLabel = "SUITE",
      completionCandidates = SuiteNames.class,
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<String> suites = new ArrayList<>();

  @Option(
      names = "--data",
      required = true,
      paramLabel = "DIR",
      description = "Holds graphs/expected.tsv and the real graphs beside it.")
  private Path data = Path.of("");

  @Option(
      names = "--generated",
      paramLabel = "DIR",
      description =
          "Holds the generated graphs, such as rmat-20.tsv. Without it they are left out.")
  private @Nullable Path generated;

  @Option(
      names = "--peer",
      paramLabel = "NAME=COMMAND",
      description = "A shell command to compare with, such as decomposition=... or search=...")
  private Map<String, String> peers = new LinkedHashMap<>();

  @Option(
      names = "--release",
      paramLabel = "DIR",
      description = "A checkout or an archive of the release to compare with.")
  private @Nullable Path release;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master of the suites cluster and executor.")
  private @Nullable String master;

  @Option(names = "--runs", paramLabel = "N", description = "Runs for each median. Default: 3.")
  private int runs = 3;

  @Option(
      names = "--graphs",
      split = ",",
      paramLabel = "NAME",
      description = "Only these graphs, such as com-dblp,rmat-18.")
  private List<String> graphs = new ArrayList<>();

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Where indexes lie while the benchmark runs. Default: the temporary folder.")
  private Path work = Path.of(System.getProperty("java.io.tmpdir"));

  @Option(names = "--help", usageHelp = true, description = "Shows this text.")
  @SuppressWarnings("UnusedVariable") // picocli reads it.
  private boolean help;

  /** The names that the help lists. */
  static final class SuiteNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return SUITES.keySet().iterator();
    }
  }

  public static void main(String[] args) {
    System.exit(new CommandLine(new Benchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    List<String> chosen = suites.isEmpty() ? List.copyOf(SUITES.keySet()) : suites;
    require(SUITES.keySet().containsAll(chosen), "The suites are " + SUITES.keySet() + ".");
    require(runs > 0, "--runs must be at least 1.");
    require(Files.exists(Graphs.answers(data)), "--data has no " + Graphs.answers(data) + ".");
    Graphs known = new Graphs(data, generated, graphs);
    List<String> names = Stream.concat(known.names().stream(), Shape.names()).toList();
    graphs.forEach(
        name ->
            require(
                names.contains(name) || Graphs.isTile(name),
                "There is no graph '"
                    + name
                    + "'. There are tile-COPIES, NAME-xCOPIES and "
                    + names
                    + "."));

    Report report = new Report(System.out);
    Path scratch = Files.createTempDirectory(Files.createDirectories(work), "kingpost-benchmark");
    try (Bench bench =
        new Bench(known, peers, master, release, runs, scratch.toAbsolutePath(), report)) {
      for (String name : chosen) {
        report.startSuite(name);
        try {
          requireNonNull(SUITES.get(name)).run(bench);
        } catch (IOException | RuntimeException e) {
          report.failure(e.toString());
        }
        report.endSuite();
      }
    }
    return report.conclude() ? 0 : 1;
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(new CommandLine(this), message);
    }
  }
}
