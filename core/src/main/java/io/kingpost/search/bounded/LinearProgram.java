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
 * multipliers are kept in the caller's <i>cells</i>, from which the next program starts.
 */
final class LinearProgram {
  /** Stands for no variable. */
  static final int NONE = -1;

  /** Rounding errors in a bound are far below this. */
  private static final double MARGIN = 1e-6;

  /** A variable this far outside its range is taken not to respond to one step. */
  private static final double DEAF = 0.2;

  /** Keeps a step short where few variables respond. */
  private static final double DAMPING = 6;

  private final DoubleArrayList cells;

  private int variables;
  private int[] variableCell = {};
  private double[] value = {};
  private double[] reducedCost = {};

  /** By variable: how far a unit of reduced cost moves it. */
  private double[] agility = {};

  /** By variable: where its reduced cost would take it, before it is held to its range. */
  private double[] drift = {};

  /** Rows {@code larger >= smaller}, as larger, smaller and cell. */
  private final IntArrayList orders = new IntArrayList();

  /** Rows {@code sum of terms >= least + times * own}, as end of terms, least, times, own, cell. */
  private final IntArrayList covers = new IntArrayList();

  private final IntArrayList terms = new IntArrayList();
  private long work;

  LinearProgram(DoubleArrayList cells) {
    this.cells = cells;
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
  int variable(double cost, double howAgile, int cell) {
    if (variables == value.length) {
      int capacity = 2 * variables + 64;
      variableCell = Arrays.copyOf(variableCell, capacity);
      value = Arrays.copyOf(value, capacity);
      reducedCost = Arrays.copyOf(reducedCost, capacity);
      agility = Arrays.copyOf(agility, capacity);
      drift = new double[capacity];
    }
    variableCell[variables] = cell;
    value[variables] = cells.getDouble(cell);
    reducedCost[variables] = cost;
    agility[variables] = howAgile;
    return variables++;
  }

  /** Adds the row that one variable is at least another. */
  void order(int larger, int smaller, int cell) {
    orders.add(larger);
    orders.add(smaller);
    orders.add(cell);
    reducedCost[larger] -= cells.getDouble(cell);
    reducedCost[smaller] += cells.getDouble(cell);
  }

  /** Adds a variable to the sum that the next {@link #cover} ends. */
  void term(int variable) {
    terms.add(variable);
  }

  /** Adds the row that the sum is at least {@code least}, plus a multiple of a variable if any. */
  void cover(int least, int times, int own, int cell) {
    int from = covers.isEmpty() ? 0 : covers.getInt(covers.size() - 5);
    covers.addElements(covers.size(), new int[] {terms.size(), least, times, own, cell});
    double multiplier = cells.getDouble(cell);
    for (int i = from; multiplier > 0 && i < terms.size(); i++) {
      reducedCost[terms.getInt(i)] -= multiplier;
    }
    if (own != NONE) {
      reducedCost[own] += times * multiplier;
    }
  }

  /** Returns whether so many passes prove that the minimum is above a limit. */
  boolean exceeds(int limit, int passes) {
    double[] kept = cells.elements();
    for (int v = 0; v < variables; v++) {
      drift[v] = value[v] - reducedCost[v] * agility[v];
    }
    double bound = 0;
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

  private void adjustOrders(double[] multipliers) {
    int[] rows = orders.elements();
    for (int row = 0, end = orders.size(); row < end; row += 3) {
      int larger = rows[row];
      int smaller = rows[row + 1];
      double multiplier = multipliers[rows[row + 2]];
      double shortfall = held(drift[smaller]) - held(drift[larger]);
      double step = shortfall / (agility[larger] + agility[smaller]);
      step = step < -multiplier ? -multiplier : step;
      multipliers[rows[row + 2]] = multiplier + step;
      drift[larger] += step * agility[larger];
      drift[smaller] -= step * agility[smaller];
    }
  }

  /** Returns the rows' share of the bound. */
  private double adjustCovers(double[] multipliers) {
    int[] rows = covers.elements();
    double bound = 0;
    for (int row = 0, from = 0; row < covers.size(); from = rows[row], row += 5) {
      int cell = rows[row + 4];
      multipliers[cell] +=
          adjustCover(
              from, rows[row], rows[row + 1], rows[row + 2], rows[row + 3], multipliers[cell]);
      bound += rows[row + 1] * multipliers[cell];
    }
    return bound;
  }

  private double adjustCover(int from, int to, int least, int times, int own, double multiplier) {
    int[] sum = terms.elements();
    double shortfall = least;
    double response = DAMPING;
    if (own != NONE && drift[own] > -DEAF) {
      shortfall += times * held(drift[own]);
      response += drift[own] < 1 + DEAF ? times * times * agility[own] : 0;
    }
    for (int i = from; i < to && (shortfall > 0 || multiplier > 0); i++) {
      double at = drift[sum[i]];
      if (at > -DEAF) {
        shortfall -= held(at);
        response += at < 1 + DEAF ? agility[sum[i]] : 0;
      }
    }
    double step = Math.max(-multiplier, shortfall / response);
    if (step != 0) {
      for (int i = from; i < to; i++) {
        drift[sum[i]] += step * agility[sum[i]];
      }
      if (own != NONE) {
        drift[own] -= times * step * agility[own];
      }
    }
    return step;
  }

  /** Moves the variables, and returns their share of the bound: their negative reduced costs. */
  private double move() {
    double bound = 0;
    for (int v = 0; v < variables; v++) {
      double push = drift[v] - value[v];
      bound -= push > 0 ? push / agility[v] : 0;
      value[v] = held(drift[v]);
      drift[v] = value[v] + push;
    }
    return bound;
  }

  private static double held(double x) {
    return x < 0 ? 0 : x > 1 ? 1 : x;
  }

  double value(int variable) {
    return value[variable];
  }

  /** Returns by variable what the rows that it helps to satisfy pay for it. */
  double[] prices() {
    double[] prices = new double[variables];
    for (int row = 0; row < orders.size(); row += 3) {
      prices[orders.getInt(row)] += cells.getDouble(orders.getInt(row + 2));
    }
    for (int row = 0, from = 0; row < covers.size(); from = covers.getInt(row), row += 5) {
      double multiplier = cells.getDouble(covers.getInt(row + 4));
      for (int i = from; multiplier > 0 && i < covers.getInt(row); i++) {
        prices[terms.getInt(i)] += multiplier;
      }
    }
    return prices;
  }
}
