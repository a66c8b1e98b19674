package io.kingpost.input.edges;

import io.kingpost.KingpostException;
import io.kingpost.input.EdgeSource;
import io.kingpost.input.FormatException;
import io.kingpost.input.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one split held, or all the splits of a file. Filled in while it is read. */
public final class Findings implements EdgeSource.Report {
  private static final long serialVersionUID = 1;

  public long edges;
  public long badLines;
  public long lightEdges;

  /** The rows that the sink refused for their cells. */
  public long refusedRows;

  /** The least and the greatest weight among the light edges. */
  double lightest = Double.POSITIVE_INFINITY;

  double heaviest = Double.NEGATIVE_INFINITY;
  final Spellings spellings = new Spellings();

  public long lines;
  public final ArrayList<String> notes = new ArrayList<>();

  /** A quoted field ran into the next split, which therefore began in the middle of a row. */
  public boolean overran;

  /** Some id is not an integer. */
  public boolean textIds;

  /** Some id was read by a rule that holds only if all ids are integers, as 12.0 for 12. */
  public boolean reliedOnIntegers;

  /** Some id is UTF-8 beyond ASCII. */
  public boolean utf8Ids;

  /** Some id is not in the encoding that was assumed, and was left out. */
  public boolean otherEncoding;

  /** The first line with a missing value for an id, which is bad if all ids are integers. */
  public @Nullable FormatException missingId;

  @Override
  public long skippedLines() {
    return badLines;
  }

  @Override
  public long lightEdges() {
    return lightEdges;
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Adds the counts and flags of another split. */
  public void add(Findings split) {
    edges += split.edges;
    badLines += split.badLines;
    lightEdges += split.lightEdges;
    refusedRows += split.refusedRows;
    lightest = Math.min(lightest, split.lightest);
    heaviest = Math.max(heaviest, split.heaviest);
    overran |= split.overran;
    textIds |= split.textIds;
    reliedOnIntegers |= split.reliedOnIntegers;
    utf8Ids |= split.utf8Ids;
    otherEncoding |= split.otherEncoding;
  }

  public long entries() {
    return edges + badLines + lightEdges + refusedRows;
  }

  /**
   * Draws the conclusions that need the final reports of all splits. A warning goes into the notes
   * of the first.
   *
   * @param mayBeEmpty whether the input may have no edge that is heavy enough
   */
  public static void conclude(List<EdgeSource.Report> reports, boolean mayBeEmpty) {
    Findings all = new Findings();
    for (EdgeSource.Report report : reports) {
      all.add((Findings) report);
      all.spellings.addAll(((Findings) report).spellings);
    }
    if (all.spellings.warning != null) {
      ((Findings) reports.get(0)).notes.add(0, all.spellings.warning);
    }
    if (all.edges == 0 && all.lightEdges > 0 && !mayBeEmpty) {
      throw KingpostException.badInput(
          "The filters leave no edge: the minimum weight drops all "
              + all.lightEdges
              + " rows, whose weights are from "
              + Numbers.plain(all.lightest)
              + " to "
              + Numbers.plain(all.heaviest)
              + ". Lower it.");
    }
  }
}
