package io.kingpost.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However a file is cut, it gives the edges that were written and the same messages. */
class SplitsTest {
  private static final List<String> IDS =
      List.of(
          "0",
          "7",
          "007",
          "-1",
          "-0",
          "+5",
          "12.0",
          "NA",
          "9223372036854775807",
          "-9223372036854775808",
          "9223372036854775808",
          "99999999999999999999",
          "Zoë",
          "東京",
          "😀",
          "a b",
          "a,b",
          "a;b",
          "a\tb",
          "say \"hi\"",
          "\"",
          "two\nlines",
          "1,2\r\n3,4",
          "#tag",
          "%",
          "back\\slash");

  @TempDir Path folder;

  private Reading read(byte[] content, String options, long splitBytes) throws IOException {
    Path file = Files.write(folder.resolve("g.txt"), content);
    return Reading.of(List.of(file.toString()), Reading.options(options), splitBytes);
  }

  private Reading read(String content, String options, long splitBytes) throws IOException {
    return read(content.getBytes(StandardCharsets.UTF_8), options, splitBytes);
  }

  @Test
  void randomTablesReadBackExactly() throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      String delimiter = List.of(",", "\t", ";", " ", "|").get(seed % 5);
      List<String> ends = List.of("\n", "\r\n", "\r");
      StringBuilder text = new StringBuilder(String.join(delimiter, "source", "target", "note\n"));
      List<String> edges = new ArrayList<>(List.of("x~y"));
      text.append(String.join(delimiter, "x", "y", "z"));
      for (int row = random.nextInt(40); row > 0; row--) {
        String[] cells = new String[3];
        for (int i = 0; i < 3; i++) {
          cells[i] =
              random.nextBoolean()
                  ? "" + random.nextInt(1000)
                  : IDS.get(random.nextInt(IDS.size()));
        }
        edges.add(cells[0] + Reading.TO + cells[1]);
        for (int i = 0; i < 3; i++) {
          boolean quoted = !cells[i].matches("[\\p{L}\\d.+-]+") || random.nextInt(10) == 0;
          cells[i] = quoted ? '"' + cells[i].replace("\"", "\"\"") + '"' : cells[i];
        }
        text.append(ends.get(random.nextInt(3)))
            .append(random.nextInt(9) == 0 ? "# remark\n\n" : "");
        text.append(String.join(delimiter, cells));
      }
      text.append(random.nextBoolean() ? ends.get(random.nextInt(3)) : "");
      for (long splitBytes : new long[] {5 + random.nextInt(200), Long.MAX_VALUE}) {
        assertThat(read(text.toString(), "", splitBytes).edges())
            .as("seed %d", seed)
            .isEqualTo(edges);
      }
    }
  }

  @Test
  void rowsSurviveTheEndsOfTheBuffer() throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      Random random = new Random(end.hashCode());
      StringBuilder text = new StringBuilder();
      List<String> edges = new ArrayList<>();
      for (int i = 0; i < 60_000; i++) {
        int source = random.nextInt(1 << random.nextInt(30));
        String wide = i == 30_000 ? "x".repeat(600_000) : "x".repeat(random.nextInt(70));
        text.append(source)
            .append('\t')
            .append(i)
            .append(i % 3 == 0 ? "\t" + wide : "")
            .append(end);
        edges.add(source + Reading.TO + i);
      }
      assertThat(read(text.toString(), "", 700_001).edges()).isEqualTo(edges);
      assertThatThrownBy(() -> read(text + "oops" + end, "", 700_001))
          .hasMessageContaining("line 60001:");
    }
  }

  @Test
  void badLinesHaveTheirNumberInEverySplit() throws IOException {
    String text = "# remark\r\n" + "1 2\r\n".repeat(20) + "3\r\n" + "4 5\r\n".repeat(5);
    for (int splitBytes = 1; splitBytes < 40; splitBytes++) {
      int size = splitBytes;
      assertThatThrownBy(() -> read(text, "", size))
          .hasMessageContainingAll("g.txt, line 22:", "'3'", "skipBadLines()");
      Reading skipping = read(text, "--skip-bad-lines", size);
      assertThat(skipping.edges()).hasSize(25);
      assertThat(skipping.skipped()).isEqualTo(1);
      assertThat(skipping.notes()).singleElement().asString().contains("g.txt, line 22: skipped");
    }
  }

  @Test
  void decimalIdsAreIntegersOnlyIfAllIdsAre() throws IOException {
    String integers = "12.0,1\n" + "1,2.00\n".repeat(20);
    for (int splitBytes : new int[] {16, 1000}) {
      assertThat(read(integers, "", splitBytes).edges()).containsOnly("12~1", "1~2");
      assertThat(read(integers + "1,2.5\n", "", splitBytes).edges())
          .containsOnly("12.0~1", "1~2.00", "1~2.5");
    }
  }

  @Test
  void missingValuesAreBadOnlyAmongIntegers() throws IOException {
    String integers = "1,2\n".repeat(20) + "3,NA\n";
    for (int splitBytes : new int[] {16, 1000}) {
      assertThatThrownBy(() -> read(integers, "", splitBytes))
          .hasMessageContainingAll("line 21:", "missing value");
      assertThat(read(integers, "--skip-bad-lines", splitBytes).skipped()).isEqualTo(1);
      assertThat(read(integers + "NA,ZA\n", "", splitBytes).edges())
          .containsOnly("1~2", "3~NA", "NA~ZA");
    }
  }

  @Test
  void aLateByteRevisesTheEncoding() throws IOException {
    String ascii = "ann,bob\n".repeat(20_000);
    Reading reading = read((ascii + "Zoë,bob\n").getBytes(StandardCharsets.ISO_8859_1), "", 50_000);
    assertThat(reading.edges()).hasSize(20_001).endsWith("Zoë~bob");
    assertThat(reading.description()).contains("Windows-1252");
    assertThat(reading.passes()).isEqualTo(2);

    byte[] mixed = (ascii + "ZoÃ«,bob\nZoë,bob\n").getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> read(mixed, "", 50_000))
        .hasMessageContainingAll("line 20002:", "not UTF-8");
  }
}
