package io.kingpost.input;

import static io.kingpost.input.Example.reads;
import static io.kingpost.input.Example.refused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.airlift.compress.zstd.ZstdOutputStream;
import io.kingpost.KingpostException;
import io.kingpost.input.files.Compression;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compressed files and archives give all their edges or a refusal, never some. */
class CompressionTest {
  @TempDir Path folder;

  private static byte[] pack(Compression compression, String... parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String part : parts) {
      try (OutputStream out =
          switch (compression) {
            case NONE -> bytes;
            case GZIP -> new GZIPOutputStream(bytes);
            case BZIP2 -> new BZip2CompressorOutputStream(bytes, 1);
            case DEFLATE -> new java.util.zip.DeflaterOutputStream(bytes);
            case ZSTD -> new ZstdOutputStream(bytes);
          }) {
        out.write(part.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static byte[] zip(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey());
        entry.setTime(0);
        out.putNextEntry(entry);
        out.write(member.getValue());
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @EnumSource
  void everyPartIsReadWhateverTheName(Compression compression) throws IOException {
    reads("g.gz", pack(compression, "\ufeffsrc,dst\n1,2\n", "2,3\n"), "1~2 2~3").check(folder);
    reads("g.sif.zst", pack(compression, "a x b c\n"), "a~b a~c").check(folder);
  }

  @Test
  void anArchiveIsReadAsAFolder() throws IOException {
    byte[] other = "no edge".getBytes(UTF_8);
    byte[] gml = "graph [ edge [ source 2 target 3 ] ]".getBytes(UTF_8);
    byte[] archive =
        zip(
            Map.of(
                "../a.gz",
                pack(Compression.GZIP, "1 2\n"),
                "g/b",
                gml,
                "readme.html",
                other,
                "__MACOSX/g/b",
                other));
    reads("g", archive, "1~2 2~3", "g!g/b: GML").check(folder);
    refused("g", zip(Map.of("[Content_Types].xml", other)), "Save it as CSV").check(folder);
    refused("g", zip(Map.of("inner.zip", archive)), "Unpack it").check(folder);
  }

  @Test
  void paddingSkippableFramesAndLongWindowsAreValid() throws IOException {
    byte[] gzip = pack(Compression.GZIP, "1 2\n", "2 3\n");
    reads("g", Arrays.copyOf(gzip, 512), "1~2 2~3").check(folder);
    ByteArrayOutputStream zstd = new ByteArrayOutputStream();
    zstd.writeBytes(new byte[] {0x5a, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7});
    try (OutputStream out = new com.github.luben.zstd.ZstdOutputStream(zstd).setLong(27)) {
      out.write("1 2\n".getBytes(UTF_8));
    }
    reads("g", zstd.toByteArray(), "1~2").check(folder);
    ByteArrayOutputStream fast = new ByteArrayOutputStream();
    try (OutputStream out =
        new java.util.zip.DeflaterOutputStream(fast, new java.util.zip.Deflater(1))) {
      out.write("1 2\n".getBytes(UTF_8));
    }
    reads("part-0.deflate", fast.toByteArray(), "1~2").check(folder);
  }

  @Test
  void ofAZipWithNodesOnlyTheEdgesAreReadUnlessAMemberIsNamed() throws IOException {
    byte[] archive =
        zip(
            Map.of(
                "edges.csv",
                "# source, target\n0,1\n".getBytes(UTF_8),
                "nodes.csv",
                "0,ann\n".getBytes(UTF_8),
                "gprops.csv",
                "name,toy\n".getBytes(UTF_8)));
    reads("g", archive, "0~1", "g!nodes.csv: passed over").check(folder);
    assertThat(Reading.of(folder.resolve("g!nodes.csv"), InputOptions.DEFAULT).edges())
        .containsExactly("0~ann");
  }

  @Test
  void damageNeverGivesOtherEdges() throws IOException {
    String text = "1 2\n2 3\n3 1\n";
    String all = "1~2 2~3 3~1 1~2 2~3 3~1";
    List<byte[]> files = new ArrayList<>(List.of(zip(Map.of("g", (text + text).getBytes(UTF_8)))));
    for (Compression compression :
        List.of(Compression.GZIP, Compression.BZIP2, Compression.ZSTD, Compression.DEFLATE)) {
      files.add(pack(compression, text, text));
    }
    for (byte[] file : files) {
      // The first bytes say what the file is. A cut between the two parts leaves a whole file.

      for (int p = 10; p < file.length; p++) {
        byte[] flipped = file.clone();
        flipped[p] ^= 0x10;
        boolean between = p == file.length / 2;
        for (byte[] damaged : List.of(flipped, between ? file : Arrays.copyOf(file, p))) {
          try {
            Reading reading = reads("g", file, all).read(folder, damaged, "", 1000);
            assertThat(String.join(" ", reading.edges()))
                .as("byte %d of %d, %s", p, damaged.length, Compression.of(file))
                .isEqualTo(all);
          } catch (KingpostException e) {
            assertThat(e.kind()).isEqualTo(KingpostException.Kind.BAD_INPUT);
          }
        }
      }
    }
  }
}
