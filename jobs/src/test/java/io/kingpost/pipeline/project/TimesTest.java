package io.kingpost.pipeline.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  private static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-03-01                     | 2026-03-01T00:00:00Z
          20260301                       | 2026-03-01T00:00:00Z
          20260301.0                     | 2026-03-01T00:00:00Z
          202603011430                   | 2026-03-01T14:30:00Z
          20260301.00                    | 2026-03-01T00:00:00Z
          2.0260301e7                    | 2026-03-01T00:00:00Z
          20260301143005.250             | 2026-03-01T14:30:05.25Z
          20260301143005.000000          | 2026-03-01T14:30:05Z
          20260301143005250              | 2026-03-01T14:30:05.25Z
          2026030114                     | 2034-03-15T10:08:34Z
          20260301143005                 | 2026-03-01T14:30:05Z
          2026/03/01 14:30               | 2026-03-01T14:30:00Z
          2026-03-01T14                  | 2026-03-01T14:00:00Z
          2026-03-01 14:30               | 2026-03-01T14:30:00Z
          2026-03-01 14:30:05,25 +0130   | 2026-03-01T13:00:05.25Z
          2026-03-01 14:30:05 UTC        | 2026-03-01T14:30:05Z
          2026-03-01T14:30:05-08         | 2026-03-01T22:30:05Z
          0                              | 1970-01-01T00:00:00Z
          -1.5                           | 1969-12-31T23:59:58.5Z
          1772375400                     | 2026-03-01T14:30:00Z
          1772375400.25                  | 2026-03-01T14:30:00.25Z
          1.7723754e9                    | 2026-03-01T14:30:00Z
          1772375400250                  | 2026-03-01T14:30:00.25Z
          1772375400250001               | 2026-03-01T14:30:00.250001Z
          1772375400250001999            | 2026-03-01T14:30:00.250001Z
          """)
  void everyStatedFormIsRead(String text, Instant expected) {
    assertThat(Times.parse(text)).isEqualTo(micros(expected));
  }

  @Test
  void isoTimesAreReadAsTheJdkWritesThem() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2000; i++) {
      Instant time =
          Instant.ofEpochSecond(
              random.nextLong(-4_000_000_000L, 9_000_000_000L),
              i % 2 * random.nextInt(1_000_000_000));
      String text =
          time.atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 49))).toString();
      assertThat(Times.parse(text)).as(text).isEqualTo(micros(time));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "03/01/2026",
        "2026-3-1",
        "2026-02-30",
        "20260230",
        "202603012500",
        "20260301.5",
        "2026-03-01T25:00",
        "2026-03-01T10:00 CET",
        "2026-03-01x",
        "1e999999999",
        "NaN"
      })
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> Times.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("the time ");
  }
}
