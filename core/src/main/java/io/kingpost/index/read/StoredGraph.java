package io.kingpost.index.read;

import io.kingpost.graph.IdList;
import io.kingpost.index.format.Tables;
import io.kingpost.parquet.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The graph in the vertices and arcs tables. */
public record StoredGraph(Table vertices, Table arcs) implements Graph {
  @Override
  public int vertexCount() {
    return (int) vertices.rows();
  }

  @Override
  public long edgeCount() {
    return arcs.rows() / 2;
  }

  @Override
  public int vertex(String id) {
    return (int) vertices.find(Tables.Vertices.ID, id);
  }

  /** Returns the row of an arc, or -1. */
  public long arc(int source, int target) {
    long end = firstArc(source) + degree(source);
    long row = arcs.lowerBound(Field.TARGET.column, firstArc(source), end, target);
    return row < end && get(Field.TARGET, row) == target ? row : -1;
  }

  public int get(Field field, long arc) {
    return arcs.getInt(field.column, arc);
  }

  @Override
  public String id(int vertex) {
    return vertices.getText(Tables.Vertices.ID, vertex);
  }

  @Override
  public IdList ids(int from, int to) {
    return vertices.getTexts(Tables.Vertices.ID, from, to);
  }

  @Override
  public void degrees(int from, int to, int[] into) {
    vertices.read(Tables.Vertices.DEGREE, from, to - from, into);
  }

  @Override
  public int degree(int vertex) {
    return vertices.getInt(Tables.Vertices.DEGREE, vertex);
  }

  @Override
  public long firstArc(int vertex) {
    return vertices.getLong(Tables.Vertices.FIRST_ARC, vertex);
  }

  @Override
  public void read(int vertex, Field field, IntArrayList into) {
    into.size(degree(vertex));
    arcs.read(field.column, firstArc(vertex), into.size(), into.elements());
  }

  @Override
  public void read(int from, int to, Field field, int[] into) {
    long end = to == vertexCount() ? arcs.rows() : firstArc(to);
    arcs.read(field.column, firstArc(from), (int) (end - firstArc(from)), into);
  }
}
