package io.kingpost.input.plan;

import io.kingpost.KingpostException;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.FormatException;
import io.kingpost.input.edges.Findings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The edges of some files. */
final class FileSource implements EdgeSource {
  private static final int MAX_DESCRIPTIONS = 10;

  private final List<FilePlan> plans;
  private final long splitBytes;
  private final boolean mayBeEmpty;

  FileSource(List<FilePlan> plans, long splitBytes, boolean mayBeEmpty) {
    this.mayBeEmpty = mayBeEmpty;
    this.plans = List.copyOf(plans);
    this.splitBytes = splitBytes;
  }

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
    return lines;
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
      return Optional.of(new FileSource(better, splitBytes, mayBeEmpty));
    }
    if (everything.edges + everything.lightEdges == 0 && (everything.badLines > 0 || !mayBeEmpty)) {
      throw KingpostException.badInput(
          "Found no edges"
              + (everything.badLines > 0 ? ", only bad lines," : "")
              + " in "
              + description().get(0)
              + ". Check the file, and --format if it was taken for something else.");
    }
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
