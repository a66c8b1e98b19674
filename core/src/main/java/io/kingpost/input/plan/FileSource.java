package io.kingpost.input.plan;

import io.kingpost.KingpostException;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.Findings;
import io.kingpost.input.text.Encoding;
import io.kingpost.store.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The edges of some files.
 *
 * @param stored the files as they were listed; none if one is standard input
 */
record FileSource(
    List<FilePlan> plans,
    List<Store.Entry> stored,
    List<String> passedOver,
    long splitBytes,
    boolean mayBeEmpty)
    implements EdgeSource {
  private static final int MAX_DESCRIPTIONS = 10;

  @Override
  public List<String> description() {
    Map<String, List<String>> alike = new LinkedHashMap<>();
    for (FilePlan plan : plans) {
      alike.putIfAbsent(plan.description(), new ArrayList<>());
      alike.get(plan.description()).add(plan.file().name());
    }
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, List<String>> group : alike.entrySet()) {
      if (lines.size() == MAX_DESCRIPTIONS) {
        lines.add("and files of " + (alike.size() - MAX_DESCRIPTIONS) + " more layouts");
        break;
      }
      List<String> names = group.getValue();
      String others = names.size() == 1 ? "" : " and " + (names.size() - 1) + " more";
      lines.add(names.get(0) + others + ": " + group.getKey());
    }
    passedOver.stream().limit(MAX_DESCRIPTIONS).forEach(lines::add);
    return lines;
  }

  @Override
  public Optional<String> identity() {
    if (stored.isEmpty() || plans.isEmpty()) {
      return Optional.empty();
    }
    InputOptions options = plans.get(0).options();
    // The path filter has had its effect on the list of files.
    List<@Nullable Object> facts =
        Arrays.asList(
            stored,
            plans.stream().map(plan -> plan.file().name()).toList(),
            options.format(),
            options.sourceColumn(),
            options.targetColumn(),
            options.header(),
            options.delimiter(),
            options.skipBadLines(),
            options.weightColumn(),
            options.minWeight(),
            options.ids(),
            options.cells());
    return Optional.of(UUID.nameUUIDFromBytes(Encoding.utf8(facts.toString())).toString());
  }

  @Override
  public List<Split> splits() {
    List<Split> splits = new ArrayList<>();
    for (FilePlan plan : plans) {
      splits.addAll(plan.splits(splitBytes));
    }
    return splits;
  }

  @Override
  public Optional<EdgeSource> revised(List<Report> reports) {
    List<FilePlan> better = new ArrayList<>();
    boolean changed = false;
    Findings everything = new Findings();
    int first = 0;
    for (FilePlan plan : plans) {
      List<Report> own = reports.subList(first, first + plan.splits(splitBytes).size());
      first += own.size();
      Findings all = new Findings();
      for (Report report : own) {
        all.add((Findings) report);
      }
      Optional<FilePlan> revision = plan.revised(all);
      if (revision.isEmpty()) {
        check(plan, own, all);
      }
      changed |= revision.isPresent();
      better.add(revision.orElse(plan));
      everything.add(all);
    }
    if (changed) {
      return Optional.of(new FileSource(better, stored, passedOver, splitBytes, mayBeEmpty));
    }
    if (everything.entries() == everything.badLines && (everything.badLines > 0 || !mayBeEmpty)) {
      throw KingpostException.badInput(
          "Found no edges"
              + (everything.badLines > 0 ? ", only bad lines," : "")
              + " in "
              + description().get(0)
              + ". Check the file, and --format if it was taken for something else.");
    }
    Findings.conclude(reports, mayBeEmpty);
    return Optional.empty();
  }

  /** Throws the faults that only the whole of a file shows. */
  private static void check(FilePlan plan, List<Report> reports, Findings all) {
    long linesBefore = 0;
    for (Report report : reports) {
      Findings split = (Findings) report;
      if (split.missingId != null) {
        throw split.missingId.in(plan.file().name(), linesBefore);
      }
      linesBefore += split.lines;
    }
    try {
      if (!plan.options().skipBadLines()) {
        plan.parser().checkCount(all.entries());
      }
    } catch (FormatException e) {
      throw plan.file().failure(e);
    }
  }
}
