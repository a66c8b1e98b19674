package io.kingpost.output.picture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Colours for trussness, from light to dark. If there are many values, ranges share a colour. */
final class Palette {
  /** Lightness falls steadily, so the order survives grey print and colour blindness. */
  private static final List<String> COLOURS =
      List.of("#e3b93c", "#8fc04f", "#3bab7f", "#25909a", "#316c9f", "#46459a", "#4a1466");

  private final int[] values;
  private final int size;

  /** Makes the palette of some trussness values. */
  Palette(IntStream trussness) {
    values = trussness.distinct().sorted().toArray();
    size = Math.min(values.length, COLOURS.size());
  }

  int size() {
    return size;
  }

  int shadeOf(int trussness) {
    return Arrays.binarySearch(values, trussness) * size / values.length;
  }

  String colour(int shade) {
    int last = COLOURS.size() - 1;
    return COLOURS.get(size == 1 ? last - 2 : shade * last / (size - 1));
  }

  /** Returns the value or range that a shade stands for. */
  String caption(int shade) {
    int[] range = Arrays.stream(values).filter(value -> shadeOf(value) == shade).toArray();
    return range[0] + (range.length == 1 ? "" : "–" + range[range.length - 1]);
  }
}
