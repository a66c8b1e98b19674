package io.kingpost.pipeline.project;

import io.kingpost.KingpostException;
import io.kingpost.input.InputOptions;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.ingest.RowInput;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the rows of a table become edges. With all three parts null, each row is an edge. */
public record Events(
    @Nullable Window window, @Nullable Sharing sharing, @Nullable Double minTotalWeight) {
  public Events {
    if (minTotalWeight != null && !Double.isFinite(minTotalWeight)) {
      throw KingpostException.badInput(
          "minTotalWeight() must be a finite number, and is " + minTotalWeight + ".");
    } else if (minTotalWeight != null && sharing != null) {
      throw KingpostException.badInput(
          "minTotalWeight() adds up the rows of a pair, and under entity() no row is a pair."
              + " To ask for several shared values, use minCount().");
    }
  }

  /** Returns the user's options with the columns that these steps read. */
  public InputOptions reading(InputOptions given) {
    InputOptions options = given;
    List<String> cells = new ArrayList<>();
    if (sharing != null) {
      if (given.sourceColumn() != null || given.targetColumn() != null) {
        throw KingpostException.badInput(
            "entity() gives both ends of every edge. Name no source or target column.");
      }
      options = options.withEnds(sharing.entity(), sharing.entity());
      cells.addAll(sharing.via());
    }
    if (minTotalWeight != null && given.minWeight() == null) {
      if (given.weightColumn() == null) {
        throw KingpostException.badInput("minTotalWeight() needs a weight column. Name one.");
      }
      options = options.withMinWeight(Double.NEGATIVE_INFINITY);
    }
    if (window == null) {
      return options.withCells(cells, given.paths());
    }
    cells.add(window.column());
    return options.withCells(cells, window::mayHaveRowsIn);
  }

  /** Returns the edges of rows that were opened with the options of {@link #reading}. */
  public Input edgesOf(RowInput rows) {
    RowInput kept = window == null ? rows : new WindowedInput(rows, window);
    if (sharing != null) {
      return new Projection(kept, sharing);
    }
    return minTotalWeight == null ? kept : new WeightTotals(kept, minTotalWeight);
  }
}
