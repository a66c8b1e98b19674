package io.kingpost.update;

import io.kingpost.KingpostException;
import io.kingpost.index.format.Manifest;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Refuses an update that changes too much of the graph, as one from a cut-off file would.
 *
 * @param percent of the snapshot's edges, or null for no limit
 */
public record ChangeLimit(@Nullable BigDecimal percent) {
  /** Allows every update. */
  public static final ChangeLimit NONE = new ChangeLimit(null);

  /** Reads a percentage such as 5, 0.5 or 5%. */
  public static ChangeLimit parse(String text) {
    if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)%?")) {
      throw KingpostException.badInput(
          "--max-change takes a percentage from 0 up, such as 5 or 0.5, not '" + text + "'.");
    }
    return new ChangeLimit(new BigDecimal(text.replace("%", "")));
  }

  /** Fails if the edges inserted and deleted are together more than the limit. */
  public void check(Manifest parent, long inserted, long deleted) {
    if (percent == null) {
      return;
    }
    BigDecimal allowed = percent.multiply(BigDecimal.valueOf(parent.edges())).movePointLeft(2);
    if (BigDecimal.valueOf(inserted + deleted).compareTo(allowed) > 0) {
      throw KingpostException.badInput(
          "The update inserts "
              + inserted
              + " edges and deletes "
              + deleted
              + ", and --max-change "
              + percent.toPlainString()
              + " allows "
              + allowed.setScale(0, RoundingMode.FLOOR)
              + " changes to the "
              + parent.edges()
              + " edges of snapshot "
              + parent.snapshot()
              + ". Nothing was published. Check that the input is whole, or raise --max-change.");
    }
  }
}
