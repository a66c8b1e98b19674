package io.kingpost.output.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.Snapshot;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import io.kingpost.output.text.VertexText;
import java.util.function.IntFunction;

/** Writes what {@code edges} prints: each edge's ends and its trussness. */
public final class EdgeListing {
  private static final byte[] SRC = "\n{\"src\":".getBytes(UTF_8);
  private static final byte[] DST = ",\"dst\":".getBytes(UTF_8);
  private static final byte[] TRUSSNESS = ",\"trussness\":".getBytes(UTF_8);
  private static final int TABLE_WIDTH = 12;

  private EdgeListing() {}

  /** Writes the edges whose trussness is at least k. */
  public static void write(Snapshot snapshot, int k, OutputFormat format, Output out) {
    Escaping escaping = format.escaping();
    IntFunction<String> id = vertex -> cell(escaping.apply(snapshot.id(vertex)), format);
    VertexText ids = new VertexText(out, snapshot.vertexCount(), id);
    if (format == OutputFormat.JSON) {
      writeJson(snapshot, k, ids, out);
      return;
    }
    char delimiter = format == OutputFormat.TABLE ? ' ' : format.delimiter();
    out.text(cell("src", format) + delimiter + cell("dst", format) + delimiter + "trussness\n");
    snapshot.forEachEdge(
        k,
        (source, target, trussness) -> {
          ids.write(source).ascii(delimiter);
          ids.write(target).ascii(delimiter).number(trussness).ascii('\n');
        });
  }

  private static String cell(String text, OutputFormat format) {
    return format == OutputFormat.TABLE
        ? text + " ".repeat(Math.max(1, TABLE_WIDTH - text.length()))
        : text;
  }

  private static void writeJson(Snapshot snapshot, int k, VertexText ids, Output out) {
    boolean[] any = {false};
    out.text("{\"edges\":[");
    snapshot.forEachEdge(
        k,
        (source, target, trussness) -> {
          (any[0] ? out.ascii(',') : out).bytes(SRC);
          any[0] = true;
          ids.write(source).bytes(DST);
          ids.write(target).bytes(TRUSSNESS).number(trussness).ascii('}');
        });
    out.text("\n]}\n");
  }
}
