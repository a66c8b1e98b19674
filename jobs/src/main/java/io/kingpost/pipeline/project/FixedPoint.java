package io.kingpost.pipeline.project;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Turns weights into the whole parts and fractions that {@link PairTotals} adds up. A weight counts
 * by its decimal digits, so 0.1 and 0.7 make 0.8. For one thread.
 */
final class FixedPoint {
  private static final double MILLION = 1e6;
  private static final double MAX_WHOLE = 1e17;

  /** Weights are counted in this power of ten. It is 0 unless the threshold is tiny or huge. */
  private final int exponent;

  long whole;
  long fraction;

  /** Starts with the value of the threshold that totals will be compared with. */
  FixedPoint(double threshold) {
    int magnitude = threshold == 0 ? 0 : (int) Math.log10(Math.abs(threshold));
    exponent = Math.abs(magnitude) <= 6 ? 0 : magnitude;
    set(threshold);
  }

  /**
   * Takes the next weight.
   *
   * @throws IllegalArgumentException with a reason for the user, if it is out of range
   */
  void set(double weight) {
    long millionths = Math.round(weight * MILLION);
    if (exponent == 0 && Math.abs(weight) < 1e9 && millionths / MILLION == weight) {
      whole = Math.floorDiv(millionths, (long) MILLION);
      fraction = Math.floorMod(millionths, (long) MILLION) * (PairTotals.ONE / (long) MILLION);
    } else if (Math.abs(weight) / Math.pow(10, exponent) < MAX_WHOLE) {
      BigDecimal value =
          BigDecimal.valueOf(weight).movePointLeft(exponent).setScale(18, RoundingMode.HALF_EVEN);
      whole = value.setScale(0, RoundingMode.FLOOR).longValueExact();
      fraction = value.subtract(BigDecimal.valueOf(whole)).unscaledValue().longValueExact();
    } else {
      throw new IllegalArgumentException("the weight " + weight + " is too large to add up");
    }
  }

  boolean isAtMost(long otherWhole, long otherFraction) {
    return whole < otherWhole || (whole == otherWhole && fraction <= otherFraction);
  }
}
