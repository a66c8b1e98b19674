package io.kingpost.index.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kingpost.KingpostException;
import io.kingpost.parquet.DataFile;
import io.kingpost.text.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A manifest's file: JSON whose last field is the checksum of all the bytes before that field. */
public final class ManifestJson {
  private static final String TRAILER_START = ",\n  \"checksum\" : \"";
  private static final String TRAILER_END = "\"\n}\n";
  private static final int TRAILER_BYTES = TRAILER_START.length() + 8 + TRAILER_END.length();

  private ManifestJson() {}

  public static byte[] write(Manifest manifest) throws IOException {
    Map<String, @Nullable Object> fields = manifest.summary();
    fields.put("unique_id", manifest.uniqueId());
    Map<String, Object> tables = new LinkedHashMap<>();
    manifest.tables().forEach((name, files) -> tables.put(name, describe(files)));
    fields.put("tables", tables);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = Json.FACTORY.createGenerator(bytes).useDefaultPrettyPrinter()) {
      out.writeStartObject();
      for (Map.Entry<String, @Nullable Object> field : fields.entrySet()) {
        out.writeFieldName(field.getKey());
        Json.write(out, field.getValue());
      }
    }
    bytes.write(trailer(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  private static List<Object> describe(List<DataFile> files) {
    List<Object> described = new ArrayList<>();
    long firstRow = 0;
    for (DataFile file : files) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("path", file.path());
      fields.put("first_row", firstRow);
      fields.put("rows", file.rows());
      fields.put("bytes", file.bytes());
      fields.put("crc32c", file.checksum());
      fields.put("tail_bytes", file.tailBytes());
      fields.put("tail_crc32c", file.tailChecksum());
      described.add(fields);
      firstRow += file.rows();
    }
    return described;
  }

  private static byte[] trailer(byte[] body, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(body, 0, length);
    String digits = HexFormat.of().toHexDigits((int) checksum.getValue());
    return (TRAILER_START + digits + TRAILER_END).getBytes(US_ASCII);
  }

  /**
   * Parses a manifest; {@code path} is for messages.
   *
   * @throws IOException if it is damaged
   * @throws KingpostException if it is of a newer format
   */
  static Manifest read(byte[] bytes, String path) throws IOException {
    Map<String, @Nullable Object> fields = Json.parseObject(bytes, bytes.length);
    long version = number(fields, "format_version");
    if (version > Manifest.FOLDED_FORMAT_VERSION) {
      throw KingpostException.badIndex(
          path
              + " has format version "
              + version
              + ", and this Kingpost reads up to "
              + Manifest.FOLDED_FORMAT_VERSION
              + ". Use a newer Kingpost.");
    }
    int body = Math.max(0, bytes.length - TRAILER_BYTES);
    if (!Arrays.equals(trailer(bytes, body), Arrays.copyOfRange(bytes, body, bytes.length))) {
      throw new IOException("it fails its checksum");
    }
    return parse(fields);
  }

  private static Manifest parse(Map<String, @Nullable Object> fields) throws IOException {
    Map<String, List<DataFile>> tables = new LinkedHashMap<>();
    for (Map.Entry<String, @Nullable Object> table : object(fields, "tables").entrySet()) {
      List<DataFile> files = new ArrayList<>();
      for (Object file : (List<?>) requireNonNull(table.getValue())) {
        files.add(dataFile(Json.asObject(file)));
      }
      tables.put(table.getKey(), files);
    }
    return new Manifest(
        number(fields, "snapshot"),
        field(fields, "unique_id", String.class),
        (String) fields.get("run_id"),
        field(fields, "created", String.class),
        (int) number(fields, "vertices"),
        number(fields, "edges"),
        fields.get("triangles") == null ? null : truss(fields),
        object(fields, "build"),
        tables,
        fields.get("max_truss") == null ? null : savedTruss(fields));
  }

  private static Manifest.SavedTruss savedTruss(Map<String, @Nullable Object> fields)
      throws IOException {
    Map<String, @Nullable Object> saved = object(fields, "max_truss");
    return new Manifest.SavedTruss(
        (int) number(fields, "kmax"), (int) number(saved, "vertices"), number(saved, "edges"));
  }

  private static Manifest.Truss truss(Map<String, @Nullable Object> fields) throws IOException {
    Map<String, @Nullable Object> counts = object(fields, "edges_by_trussness");
    SortedMap<Integer, Long> byTrussness = new TreeMap<>();
    for (String k : counts.keySet()) {
      byTrussness.put(Integer.valueOf(k), number(counts, k));
    }
    return new Manifest.Truss(
        number(fields, "triangles"), byTrussness, (int) number(fields, "distinct_communities"));
  }

  private static DataFile dataFile(Map<String, @Nullable Object> fields) throws IOException {
    return new DataFile(
        field(fields, "path", String.class),
        (int) number(fields, "rows"),
        number(fields, "bytes"),
        number(fields, "crc32c"),
        (int) number(fields, "tail_bytes"),
        number(fields, "tail_crc32c"));
  }

  private static long number(Map<String, @Nullable Object> fields, String name) throws IOException {
    return field(fields, name, Long.class);
  }

  private static Map<String, @Nullable Object> object(
      Map<String, @Nullable Object> fields, String name) throws IOException {
    return Json.asObject(field(fields, name, Map.class));
  }

  private static <T> T field(Map<String, @Nullable Object> fields, String name, Class<T> type)
      throws IOException {
    Object value = fields.get(name);
    if (value == null || !type.isInstance(value)) {
      throw new IOException("it has no valid field " + name);
    }
    return type.cast(value);
  }
}
