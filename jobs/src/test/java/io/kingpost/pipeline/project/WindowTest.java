package io.kingpost.pipeline.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WindowTest {
  private static boolean holds(Window window, String time) {
    return window.holds(time.getBytes(UTF_8), 0, time.length());
  }

  @Test
  void tenDigitsThatLookLikeAnHourNearTheWindowAreRefused() {
    Window march = Window.on("t").since("2026-03-01");
    assertThatThrownBy(() -> holds(march, "2026020114"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("2026020114", "a date and an hour");
    assertThatThrownBy(() -> Window.on("t").until("2026030114"))
        .hasMessageContainingAll("until()", "a date and an hour");
    assertThatThrownBy(() -> holds(Window.on("t").until("2026-01-01"), "2015030114"))
        .hasMessageContaining("a date and an hour");
    assertThat(holds(march, "2026029914")).isTrue();
    assertThat(holds(march, "20340327")).isTrue();
    assertThat(holds(march, "2026030114000")).isTrue();
    assertThat(holds(march, "2034-03-15T10:08:34Z")).isTrue();
  }

  @Test
  void unixTimesOfThe2030sAreReadAsSuchInAWindowOfTheirOwnYear() {
    Window window = Window.on("t").since("2034-03-15").until("2034-03-16");
    assertThat(holds(window, "2026030114")).isTrue();
    assertThat(holds(window, "2034031510")).isFalse();
  }
}
