package io.kingpost.cli.index;

import io.kingpost.KingpostException;
import io.kingpost.pipeline.project.Events;
import io.kingpost.pipeline.project.Sharing;
import io.kingpost.pipeline.project.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the rows of a table of events become edges. */
final class EventOptions {
  @Option(
      names = "--entity",
      paramLabel = "COLUMN",
      description = "The vertices are this column's values, joined where they share a --via value.")
  private @Nullable String entity;

  @Option(
      names = "--via",
      split = ",",
      paramLabel = "COLUMN",
      description = "The columns whose values join entities, such as device,card.")
  private List<String> via = new ArrayList<>();

  @Option(
      names = "--max-group",
      paramLabel = "N",
      description = "A value that more than N entities have joins no one. Default: 100.")
  private @Nullable Integer maxGroup;

  @Option(
      names = "--min-kinds",
      paramLabel = "N",
      description = "Keeps only the pairs that at least N of the --via columns join.")
  private @Nullable Integer minKinds;

  @Option(
      names = "--time-column",
      paramLabel = "COLUMN",
      description = "The column, or partition folder, that --since and --until look at.")
  private @Nullable String timeColumn;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "Keeps the rows from this ISO date or time on; UTC unless it has an offset.")
  private @Nullable String since;

  @Option(names = "--until", paramLabel = "TIME", description = "Keeps the rows before this time.")
  private @Nullable String until;

  @Option(
      names = "--min-total-weight",
      paramLabel = "W",
      description = "Keeps the pairs whose rows add up to at least W in --weight-column.")
  private @Nullable Double minTotalWeight;

  Events events() {
    return new Events(window(), sharing(), minTotalWeight);
  }

  private @Nullable Window window() {
    if ((timeColumn == null) != (since == null && until == null)) {
      throw KingpostException.badInput(
          "A window needs --time-column, and --since or --until. Give both parts.");
    } else if (timeColumn == null) {
      return null;
    }
    Window window = since == null ? Window.on(timeColumn) : Window.on(timeColumn).since(since);
    return until == null ? window : window.until(until);
  }

  private @Nullable Sharing sharing() {
    if (entity == null && via.isEmpty() && maxGroup == null && minKinds == null) {
      return null;
    } else if (entity == null || via.isEmpty()) {
      throw KingpostException.badInput(
          "Joining by shared values needs --entity and --via. Give both.");
    }
    return new Sharing(
        entity,
        via.stream().map(String::strip).toList(),
        maxGroup == null ? Sharing.DEFAULT_MAX_GROUP : maxGroup,
        minKinds == null ? 1 : minKinds);
  }
}
