package io.kingpost.cli.index;

import static java.util.Objects.requireNonNull;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Manifest;
import io.kingpost.pipeline.IndexUpkeep;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.plan.BuildOptions;
import io.kingpost.store.Stores;
import io.kingpost.update.ChangeFiles;
import io.kingpost.update.Updater;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code kingpost update}. */
@Command(
    name = "update",
    description = {
      "Changes the graph, repairs the index around the changes, and publishes a snapshot.",
      "Applies --delete, then --delete-vertices, then --insert. Only --to starts Spark."
    },
    footer = {
      "  kingpost update --index idx --insert new.csv --delete gone.csv --run-id 2026-03-02",
      "  kingpost update --index idx --delete-vertices closed-accounts.txt",
      "  kingpost update --index idx --to today/edges.csv"
    })
public final class UpdateCommand extends Subcommand {
  private static final Set<String> WEIGHTS = Set.of("--weight-column", "--min-weight");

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

  @Mixin private final PublishOptions publishing = new PublishOptions();
  @Mixin private final EdgeFileOptions files = new EdgeFileOptions();
  @Mixin private final FilterOptions filters = new FilterOptions();
  @Mixin private final EngineOptions engine = new EngineOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) {
    check();
    Manifest published =
        publishing.publish(
            index,
            streams,
            parent -> whole.isEmpty() ? apply(parent, streams) : applyDifference(parent, streams));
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
    CommandSpec command = requireNonNull(spec);
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName();
      boolean ofBuild = isIn(command, "engine", name) || isIn(command, "filters", name);
      if (changes && (ofBuild || WEIGHTS.contains(name))) {
        throw KingpostException.badInput(
            name + " goes with --to. Lists of changes are applied whole, in this process.");
      }
    }
  }

  private static boolean isIn(CommandSpec command, String mixin, String option) {
    return requireNonNull(command.mixins().get(mixin)).findOption(option) != null;
  }

  private Manifest apply(IndexReader parent, Streams streams) {
    Updater updater = new Updater(parent);
    new ChangeFiles(deletions, vertexDeletions, insertions, files.options())
        .applyTo(updater, parent.folder().stores(), streams::say);
    updater.report().warnings().forEach(streams::say);
    return updater.commit(publishing.runId());
  }

  private Manifest applyDifference(IndexReader parent, Streams streams) {
    BuildOptions options = engine.buildOptions(false, publishing.runId());
    Stores stores = parent.folder().stores();
    Supplier<Input> input =
        () -> engine.input(whole, files.options(), stores).filtered(filters.filters(stores));
    return engine.run(
        index, chosen -> new IndexUpkeep(parent, chosen, options, streams::say).updateTo(input));
  }
}
