package io.kingpost.cli.index;

import static java.util.Objects.requireNonNull;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.engine.jvm.JvmRebuilder;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Manifest;
import io.kingpost.pipeline.IndexUpkeep;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.update.ChangeFiles;
import io.kingpost.update.ChangeLimit;
import io.kingpost.update.Rebuilder;
import io.kingpost.update.Updater;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code kingpost update}. */
@Command(
    name = "update",
    description = {
      "Changes the graph, repairs the index around the changes, and publishes a snapshot.",
      "Applies --delete, then --delete-vertices, then --insert. Rebuilds where that is cheaper.",
      "Only --to starts Spark, unless --engine spark asks for it to do the rebuild."
    },
    footer = {
      "  kingpost update --index idx --insert new.csv --delete gone.csv --run-id 2026-03-02",
      "  kingpost update --index idx --delete-vertices closed-accounts.txt",
      "  kingpost update --index idx --to today/edges.csv --same-options --max-change 10"
    })
public final class UpdateCommand extends Subcommand {
  /** Beside the filters, these mean nothing for lists of changes. */
  private static final Set<String> OF_WHOLE_LIST =
      Set.of("--weight-column", "--min-weight", "--same-options");

  @Spec private @Nullable CommandSpec spec;
  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(names = "--delete", paramLabel = "FILE", description = "Edges to delete. Repeatable.")
  private List<String> deletions = new ArrayList<>();

  @Option(
      names = "--delete-vertices",
      paramLabel = "FILE",
      description = "Vertices to delete with their edges, one id a line. Repeatable.")
  private List<String> vertexDeletions = new ArrayList<>();

  @Option(names = "--insert", paramLabel = "FILE", description = "Edges to insert. Repeatable.")
  private List<String> insertions = new ArrayList<>();

  @Option(
      names = "--to",
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "The whole new edge list. Applies the difference, or rebuilds if that is cheaper.")
  private List<String> whole = new ArrayList<>();

  @Option(
      names = "--same-options",
      description =
          "With --to: reads and filters as the index has recorded. Options that are given override.")
  private boolean sameOptions;

  @Option(
      names = "--max-change",
      paramLabel = "PERCENT",
      description = "Refuses to insert and delete more than this share of the snapshot's edges.")
  private @Nullable String maxChange;

  @Mixin private final PublishOptions publishing = new PublishOptions();
  @Mixin private final GraphOptions graph = new GraphOptions();
  @Mixin private final EngineOptions engine = new EngineOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) {
    check();
    ChangeLimit limit = maxChange == null ? ChangeLimit.NONE : ChangeLimit.parse(maxChange);
    Manifest published =
        publishing.publish(
            index,
            streams,
            parent ->
                whole.isEmpty()
                    ? apply(parent, limit, streams)
                    : applyDifference(parent, limit, streams));
    output.print(published, streams);
  }

  private void check() {
    boolean changes = !deletions.isEmpty() || !vertexDeletions.isEmpty() || !insertions.isEmpty();
    if (changes && !whole.isEmpty()) {
      throw KingpostException.badInput(
          "--to gives the whole new graph. Drop it, or --insert, --delete and --delete-vertices.");
    }
    if (!changes && whole.isEmpty()) {
      throw KingpostException.badInput(
          "There is nothing to apply. Give --insert, --delete, --delete-vertices or --to.");
    }
    if (changes) {
      checkOptionsOfLists();
    }
  }

  private void checkOptionsOfLists() {
    CommandSpec command = requireNonNull(spec);
    CommandSpec filters = mixin(mixin(command, "graph"), "filters");
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName();
      if (filters.findOption(name) != null || OF_WHOLE_LIST.contains(name)) {
        throw KingpostException.badInput(
            name + " goes with --to. Lists of changes are applied whole.");
      }
      if (mixin(command, "engine").findOption(name) != null && !namesEngine()) {
        throw KingpostException.badInput(
            name + " goes with --to, or with an --engine to run any rebuild.");
      }
    }
  }

  private static CommandSpec mixin(CommandSpec command, String name) {
    return requireNonNull(command.mixins().get(name));
  }

  private boolean namesEngine() {
    ParseResult parsed = requireNonNull(spec).commandLine().getParseResult();
    return parsed.hasMatchedOption("--engine") || parsed.hasMatchedOption("--master");
  }

  private Manifest apply(IndexReader parent, ChangeLimit limit, Streams streams) {
    if (graph.files.options().ids().fold() && !parent.manifest().foldsIds()) {
      throw KingpostException.badInput(
          "This index keeps its ids as they were written, so folded ones would not match them."
              + " Drop --fold-ids, or give it with --to to fold the whole graph.");
    }
    Rebuilder rebuilder = namesEngine() ? onChosenEngine() : new JvmRebuilder();
    Updater updater = new Updater(parent);
    new ChangeFiles(deletions, vertexDeletions, insertions, graph.files.options())
        .applyTo(updater, parent.folder().stores(), streams::say);
    updater.report().warnings().forEach(streams::say);
    updater.report().check(limit);
    return updater.commit(publishing.runId(), rebuilder, updater.workLimit(), streams::say);
  }

  /** The user has chosen the engine, so it is the build that says if the graph is too large. */
  private Rebuilder onChosenEngine() {
    BuildOptions options = engine.buildOptions(false, publishing.runId());
    return new Rebuilder() {
      @Override
      public boolean fits(long vertices, long edges) {
        return true;
      }

      @Override
      public Manifest rebuild(Request request, Consumer<String> progress) {
        return engine.run(index, chosen -> IndexUpkeep.rebuild(request, chosen, options, progress));
      }
    };
  }

  private Manifest applyDifference(IndexReader parent, ChangeLimit limit, Streams streams) {
    BuildOptions options = engine.buildOptions(false, publishing.runId());
    GraphOptions reading = optionsAfter(parent.manifest(), streams);
    Supplier<Input> input = () -> reading.input(whole, engine, parent.folder().stores());
    return engine.run(
        index,
        chosen -> new IndexUpkeep(parent, chosen, options, streams::say).updateTo(input, limit));
  }

  /** Returns the options for a new list. An index that folds its ids goes on folding them. */
  private GraphOptions optionsAfter(Manifest parent, Streams streams) {
    if (parent.options().isEmpty()) {
      if (sameOptions) {
        throw KingpostException.badInput(
            "Snapshot "
                + parent.snapshot()
                + " has no record of its options. Give them once without --same-options,"
                + " and they will be recorded.");
      }
      return graph;
    }
    RecordedOptions recorded = RecordedOptions.of(parent);
    RecordedOptions chosen =
        (sameOptions ? recorded : recorded.only(Manifest.FOLD_IDS)).overriddenBy(graph.given());
    List<String> differences = chosen.differencesFrom(recorded);
    if (!sameOptions && !differences.isEmpty()) {
      streams.say(
          "The options differ from those of snapshot "
              + parent.snapshot()
              + ": "
              + String.join("; ", differences)
              + ". To keep the recorded ones, add --same-options.");
    }
    return chosen.equals(graph.given()) ? graph : GraphOptions.of(chosen);
  }
}
