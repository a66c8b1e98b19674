package io.kingpost.cli.index;

import io.kingpost.input.IdRules;
import io.kingpost.pipeline.ingest.Filters;
import io.kingpost.store.Stores;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The filters on a whole edge list. The filter by weight is among the options for reading. */
final class FilterOptions {
  @Mixin final EventOptions events = new EventOptions();

  @Option(
      names = "--min-count",
      paramLabel = "N",
      description = "Leaves out the edges that fewer than N rows give, in either direction.")
  private int minCount = Filters.NONE.minCount();

  @Option(
      names = "--exclude-vertices",
      paramLabel = "FILE",
      description = "Leaves out the vertices in FILE, one id a line.")
  private @Nullable String excluded;

  @Option(
      names = "--max-degree",
      paramLabel = "N",
      description = "Then leaves out the vertices that have more than N neighbours.")
  private int maxDegree = Filters.NONE.maxDegree();

  Filters filters(Stores stores, IdRules ids) {
    Filters counts = Filters.NONE.withMinCount(minCount).withMaxDegree(maxDegree);
    return excluded == null ? counts : counts.excluding(excluded, stores, ids);
  }
}
