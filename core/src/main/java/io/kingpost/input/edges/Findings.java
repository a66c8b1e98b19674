package io.kingpost.input.edges;

import io.kingpost.input.EdgeSource;
import io.kingpost.input.FormatException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one split held, or all the splits of a file. Filled in while it is read. */
public final class Findings implements EdgeSource.Report {
  private static final long serialVersionUID = 1;

  public long edges;
  public long badLines;
  public long lightEdges;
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
    overran |= split.overran;
    textIds |= split.textIds;
    reliedOnIntegers |= split.reliedOnIntegers;
    utf8Ids |= split.utf8Ids;
    otherEncoding |= split.otherEncoding;
  }

  public long entries() {
    return edges + badLines + lightEdges;
  }
}
