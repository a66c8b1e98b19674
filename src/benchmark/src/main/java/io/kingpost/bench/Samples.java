package io.kingpost.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Figures from repeated runs, by name. */
final class Samples {
  /** One run of each of the things that are compared. */
  @FunctionalInterface
  interface Trial {
    void run(Samples samples) throws IOException;
  }

  private final Map<String, List<Double>> values = new HashMap<>();

  void add(String name, double value) {
    values.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
  }

  /** Returns the median, or NaN if there is no such figure. */
  double median(String name) {
    List<Double> sorted = values.getOrDefault(name, List.of()).stream().sorted().toList();
    return sorted.isEmpty()
        ? Double.NaN
        : (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** Returns the mean, or NaN if there is no such figure. */
  double mean(String name) {
    return figures(name).average().orElse(Double.NaN);
  }

  /** Returns the least figure that so many in a hundred do not pass, or NaN if there is none. */
  double percentile(String name, int percent) {
    double[] sorted = figures(name).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length * percent + 99) / 100 - 1];
  }

  private DoubleStream figures(String name) {
    return values.getOrDefault(name, List.of()).stream().mapToDouble(Double::doubleValue);
  }

  /** Returns one median divided by another. */
  double ratio(String name, String to) {
    return median(name) / median(to);
  }
}
