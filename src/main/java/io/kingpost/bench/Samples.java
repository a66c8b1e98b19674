package io.kingpost.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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

  /** Returns one median divided by another. */
  double ratio(String name, String to) {
    return median(name) / median(to);
  }
}
