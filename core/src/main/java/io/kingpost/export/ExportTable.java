package io.kingpost.export;

import static io.kingpost.export.TableColumn.Type.DOUBLE;
import static io.kingpost.export.TableColumn.Type.INT;
import static io.kingpost.export.TableColumn.Type.LONG;
import static io.kingpost.export.TableColumn.Type.TEXT;
import static io.kingpost.export.TableColumn.Type.VERTEX;
import static io.kingpost.export.TableColumn.optional;
import static io.kingpost.export.TableColumn.required;

import java.util.List;
import java.util.Locale;

/** The tables that {@link Export} makes. docs/tables.md says what their columns mean. */
public enum ExportTable {
  VERTICES,
  EDGES,
  COMMUNITIES,
  MEMBERSHIPS;

  public List<TableColumn> columns() {
    return switch (this) {
      case VERTICES ->
          List.of(
              required("vertex", VERTEX),
              required("degree", INT),
              required("core", INT),
              required("trussness", INT),
              required("communities", INT),
              required("largest_community", INT));
      case EDGES ->
          List.of(
              required("src", VERTEX),
              required("dst", VERTEX),
              required("trussness", INT),
              optional("community", INT));
      case COMMUNITIES ->
          List.of(
              required("id", INT),
              optional("parent", INT),
              required("k", INT),
              required("vertex_count", INT),
              required("edge_count", LONG),
              required("density", DOUBLE),
              required("fingerprint", TEXT));
      case MEMBERSHIPS -> List.of(required("vertex", VERTEX), required("community", INT));
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
