package io.kingpost.input.vertices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kingpost.KingpostException;
import io.kingpost.store.Stores;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VertexFilesTest {
  @TempDir Path folder;

  private List<String> ids(byte[] content) throws IOException {
    List<String> ids = new ArrayList<>();
    Path file = Files.write(folder.resolve("ids"), content);
    VertexFiles.forEachId(file.toString(), Stores.DEFAULT, ids::add);
    return ids;
  }

  private Map<String, String> labels(String content) throws IOException {
    Map<String, String> labels = new HashMap<>();
    Path file = Files.writeString(folder.resolve("labels"), content);
    VertexFiles.forEachLabel(file.toString(), Stores.DEFAULT, labels::put);
    return labels;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsOneIdOnEachLine(String charset) throws IOException {
    String text = "# people\r\n 007 \r\n\r\n#tag\nZoë\r\"Doe, \"\"J\"\"\"\na b,c";
    assertThat(ids(text.getBytes(Charset.forName(charset))))
        .containsExactly("007", "#tag", "Zoë", "Doe, \"J\"", "a b,c");
  }

  @Test
  void dropsDecimalZerosOnlyWhereAllIdsAreIntegers() throws IOException {
    assertThat(ids("3\n12.0\n-4.00\nNaN\n50\n".getBytes(UTF_8)))
        .containsExactly("3", "12", "-4", "NaN", "50");
    assertThat(ids("3\n12.0\n5\n1.5\n2.0\n".getBytes(UTF_8)))
        .containsExactly("3", "12.0", "5", "1.5", "2.0");
    assertThat(labels("7.0,Jo\n8,Al\n")).isEqualTo(Map.of("7", "Jo", "8", "Al"));
    assertThat(labels("7.0,Jo\nv8,Al\n")).isEqualTo(Map.of("7.0", "Jo", "v8", "Al"));
  }

  @Test
  void readsGzipWithAByteOrderMark() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write("\ufeff1\n2\n".getBytes(UTF_8));
    }
    assertThat(ids(bytes.toByteArray())).containsExactly("1", "2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7\tDoe, Jane\n8\tAl B\tignored\n9\t\n",
        "7,\"Doe, Jane\"\n8,Al B,ignored\n9,\n",
        "7;Doe, Jane\r\n8;Al B\r\n",
        "7 Doe, Jane\n8  \"Al B\"\n"
      })
  void readsLabelsHoweverTheyAreParted(String text) throws IOException {
    assertThat(labels(text)).isEqualTo(Map.of("7", "Doe, Jane", "8", "Al B"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",id,name\n0,7,Jo\n1,8,Al\n",
        "Name;Age;Id\nJo;30;7\nAl;40;8\n",
        "user_id,who\n7.0,Jo\n8.0,Al\n",
        "My people,\n,\nname,id\nJo,7\nAl,8\n",
        ",name,age\n7,Jo,30\n8,Al,40\n",
        "My people\t\n\t\n7\tJo\n8\tAl\n",
        "\tname\n7\tJo\n8\tAl\n",
        "Unnamed: 0,person,called\n0,7,Jo\n1,8,Al\n"
      })
  void aHeaderSaysWhereIdsAndNamesAre(String text) throws IOException {
    assertThat(labels(text)).isEqualTo(Map.of("7", "Jo", "8", "Al"));
  }

  @Test
  void rowsArePaddedToTheirHeader() throws IOException {
    List<List<String>> rows = new ArrayList<>();
    Path file = Files.writeString(folder.resolve("rows"), "id,a,b\n7.0,\"x\ny\"\n8,1,2\n");
    VertexFiles.forEachRow(file.toString(), Stores.DEFAULT, rows::add);
    assertThat(rows)
        .containsExactly(List.of("id", "a", "b"), List.of("7", "x\ny", ""), List.of("8", "1", "2"));
    Files.writeString(file, "id,a\n7,1,2\n");
    assertThatThrownBy(() -> VertexFiles.forEachRow(file.toString(), Stores.DEFAULT, rows::add))
        .hasMessageContaining("line 2");
  }

  @Test
  void namesWhatItCannotRead() {
    assertThatThrownBy(() -> labels("1,a\n2\n")).hasMessageContaining("labels, line 2");
    assertThatThrownBy(() -> VertexFiles.forEachId("table:t", Stores.DEFAULT, id -> {}))
        .hasMessageContaining("Spark's catalog");
    assertThatThrownBy(() -> VertexFiles.forEachId(folder + "/no", Stores.DEFAULT, id -> {}))
        .isInstanceOf(KingpostException.class)
        .hasMessageContaining(folder + "/no");
  }
}
