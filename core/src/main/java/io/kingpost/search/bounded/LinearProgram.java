package io.kingpost.search.bounded;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A linear program over variables from 0 to 1, solved just far enough to bound its minimum from
 * below.
 *
 * <p>Each pass adjusts the rows' multipliers one at a time, as in Hildreth's method, for the
 * objective plus a pull towards the values of the pass before. <b>Any</b> multipliers that are not
 * negative give a true bound, by weak duality, so a poor solution only costs pruning. Values and
 * multipliers are kept in the caller's list, each in a <i>cell</i> that the caller names, so that
 * the next program starts warm.
 */
final class LinearProgram {
  /** Stands for no variable. */
  static final int NONE = -1;

  /** Rounding errors in a bound are far below this. */
  private static final double MARGIN = 1e-6;

  /** A variable this far outside its range is assumed to stay clamped after one step. */
  private static final double SATURATED = 0.2;

  /** Keeps a step short where few variables respond. */
  private static final double DAMPING = 6;

  private final DoubleArrayList warmStart;

  private int variables;
  private int[] variableCell = {};
  private double[] value = {};
  private double[] reducedCost = {};

  /** How far a unit of reduced cost moves each variable. */
  private double[] stepSize = {};

  /** Where each variable's reduced cost would move it, before it is clamped to its range. */
  private double[] unclamped = {};

  /** Rows {@code larger >= smaller}, as larger, smaller and cell. */
  private final IntArrayList orders = new IntArrayList();

  /** Rows {@code sum of terms >= least + times * own}, as end of terms, least, times, own, cell. */
  private final IntArrayList covers = new IntArrayList();

  private final IntArrayList terms = new IntArrayList();
  private double bound;
  private long work;

  LinearProgram(DoubleArrayList warmStart) {
    this.warmStart = warmStart;
  }

  void clear() {
    variables = 0;
    orders.clear();
    covers.clear();
    terms.clear();
  }

  /** Returns the number of its coefficients. */
  int size() {
    return terms.size() + orders.size();
  }

  long work() {
    return work;
  }

  /** Adds a variable, and returns its number. */
  int variable(double cost, double step, int cell) {
    if (variables == value.length) {
      int capacity = 2 * variables + 64;
      variableCell = Arrays.copyOf(variableCell, capacity);
      value = Arrays.copyOf(value, capacity);
      reducedCost = Arrays.copyOf(reducedCost, capacity);
      stepSize = Arrays.copyOf(stepSize, capacity);
      unclamped = new double[capacity];
    }
    variableCell[variables] = cell;
    value[variables] = warmStart.getDouble(cell);
    reducedCost[variables] = cost;
    stepSize[variables] = step;
    return variables++;
  }

  /** Adds the row that one variable is at least another. */
  void order(int larger, int smaller, int cell) {
    orders.add(larger);
    orders.add(smaller);
    orders.add(cell);
    reducedCost[larger] -= warmStart.getDouble(cell);
    reducedCost[smaller] += warmStart.getDouble(cell);
  }

  /** Adds a variable to the sum that the next {@link #cover} ends. */
  void term(int variable) {
    terms.add(variable);
  }

  /** Adds the row that the sum is at least {@code least}, plus a multiple of a variable if any. */
  void cover(int least, int times, int own, int cell) {
    int from = covers.isEmpty() ? 0 : covers.getInt(covers.size() - 5);
    covers.addElements(covers.size(), new int[] {terms.size(), least, times, own, cell});
    double multiplier = warmStart.getDouble(cell);
    for (int i = from; multiplier > 0 && i < terms.size(); i++) {
      reducedCost[terms.getInt(i)] -= multiplier;
    }
    if (own != NONE) {
      reducedCost[own] += times * multiplier;
    }
  }

  /**
   * Returns whether so many passes prove that the minimum is above a limit. Variables and rows may
   * be added between two calls.
   */
  boolean exceeds(int limit, int passes) {
    double[] kept = warmStart.elements();
    for (int v = 0; v < variables; v++) {
      unclamped[v] = value[v] - reducedCost[v] * stepSize[v];
    }
    bound = 0;
    for (int pass = 0; pass < passes && bound <= limit + MARGIN; pass++) {
      adjustOrders(kept);
      bound = adjustCovers(kept) + move();
      work += size() / 128;
    }
    for (int v = 0; v < variables; v++) {
      kept[variableCell[v]] = value[v];
    }
    return bound > limit + MARGIN;
  }

  /**
   * Returns whether the last pass proves that the minimum is above a limit once a variable is 1.
   * {@link #NONE} stands for a further variable of cost 1 that is in no row.
   */
  boolean exceedsWith(int variable, int limit) {
    return bound + (variable == NONE ? 1 : Math.max(0, reducedCost[variable])) > limit + MARGIN;
  }

  private void adjustOrders(double[] multipliers) {
    int[] rows = orders.elements();
    for (int row = 0, end = orders.size(); row < end; row += 3) {
      int larger = rows[row];
      int smaller = rows[row + 1];
      double multiplier = multipliers[rows[row + 2]];
      double shortfall = clamp(unclamped[smaller]) - clamp(unclamped[larger]);
      double step = shortfall / (stepSize[larger] + stepSize[smaller]);
      step = step < -multiplier ? -multiplier : step;
      multipliers[rows[row + 2]] = multiplier + step;
      unclamped[larger] += step * stepSize[larger];
      unclamped[smaller] -= step * stepSize[smaller];
    }
  }

  /** Returns the rows' share of the bound. */
  private double adjustCovers(double[] multipliers) {
    int[] rows = covers.elements();
    double share = 0;
    for (int row = 0, from = 0; row < covers.size(); from = rows[row], row += 5) {
      int cell = rows[row + 4];
      multipliers[cell] +=
          adjustCover(
              from, rows[row], rows[row + 1], rows[row + 2], rows[row + 3], multipliers[cell]);
      share += rows[row + 1] * multipliers[cell];
    }
    return share;
  }

  private double adjustCover(int from, int to, int least, int times, int own, double multiplier) {
    int[] sum = terms.elements();
    double shortfall = least;
    double response = DAMPING;
    if (own != NONE && unclamped[own] > -SATURATED) {
      shortfall += times * clamp(unclamped[own]);
      response += unclamped[own] < 1 + SATURATED ? times * times * stepSize[own] : 0;
    }
    for (int i = from; i < to && (shortfall > 0 || multiplier > 0); i++) {
      double at = unclamped[sum[i]];
      if (at > -SATURATED) {
        shortfall -= clamp(at);
        response += at < 1 + SATURATED ? stepSize[sum[i]] : 0;
      }
    }
    double step = Math.max(-multiplier, shortfall / response);
    if (step != 0) {
      for (int i = from; i < to; i++) {
        unclamped[sum[i]] += step * stepSize[sum[i]];
      }
      if (own != NONE) {
        unclamped[own] -= times * step * stepSize[own];
      }
    }
    return step;
  }

  /** Moves the variables, and returns their share of the bound: their negative reduced costs. */
  private double move() {
    double share = 0;
    for (int v = 0; v < variables; v++) {
      double push = unclamped[v] - value[v];
      reducedCost[v] = -push / stepSize[v];
      share += reducedCost[v] < 0 ? reducedCost[v] : 0;
      value[v] = clamp(unclamped[v]);
      unclamped[v] = value[v] + push;
    }
    return share;
  }

  private static double clamp(double x) {
    return x < 0 ? 0 : x > 1 ? 1 : x;
  }

  double value(int variable) {
    return value[variable];
  }

  /** Returns for each variable the sum of the multipliers of the rows that it helps to satisfy. */
  double[] prices() {
    double[] prices = new double[variables];
    for (int row = 0; row < orders.size(); row += 3) {
      prices[orders.getInt(row)] += warmStart.getDouble(orders.getInt(row + 2));
    }
    for (int row = 0, from = 0; row < covers.size(); from = covers.getInt(row), row += 5) {
      double multiplier = warmStart.getDouble(covers.getInt(row + 4));
      for (int i = from; multiplier > 0 && i < covers.getInt(row); i++) {
        prices[terms.getInt(i)] += multiplier;
      }
    }
    return prices;
  }
}
