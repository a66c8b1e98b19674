package io.kingpost.output.picture;

import io.kingpost.Community;
import io.kingpost.output.text.Escaping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scene as the maps and lists that the page reads. scene.js gives their types. */
final class SceneJson {
  private SceneJson() {}

  static Map<String, @Nullable Object> of(Scene scene) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("radius", scene.radius);
    json.put("edgeWidth", scene.edgeWidth);
    json.put(
        "vertices", IntStream.range(0, scene.dots.size()).mapToObj(i -> dot(scene, i)).toList());
    json.put("byImportance", scene.byImportance());
    List<Object> edges = new ArrayList<>();
    for (Sketch.Link link : scene.sketch.links()) {
      edges.add(
          List.of(link.from(), link.to(), link.trussness(), scene.edgeOpacities[edges.size()]));
    }
    json.put("edges", edges);
    json.put("communities", scene.groups.stream().map(SceneJson::group).toList());
    List<String> columns = scene.attributes.columns();
    json.put("columns", columns.stream().map(Escaping.TERMINAL::apply).toList());
    json.put(
        "colourings",
        Stream.concat(Colouring.BUILT_IN.stream(), columns.stream())
            .map(name -> colouring(scene.colouring(name)))
            .toList());
    return json;
  }

  private static Map<String, Object> dot(Scene scene, int position) {
    Scene.Dot dot = scene.dots.get(position);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("id", dot.id());
    json.put("shownId", Escaping.TERMINAL.apply(dot.id()));
    json.put("name", dot.name());
    json.put("x", scene.layout.x(position));
    json.put("y", scene.layout.y(position));
    json.put("query", dot.query());
    json.put("degree", dot.degree());
    json.put("trussness", dot.trussness());
    json.put("communities", list(dot.communities()));
    json.put(
        "values",
        IntStream.range(0, scene.attributes.columns().size())
            .mapToObj(column -> Escaping.TERMINAL.apply(scene.attributes.value(dot.id(), column)))
            .toList());
    return json;
  }

  private static Map<String, @Nullable Object> group(Scene.Group group) {
    Community result = group.result();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("id", result.node().map(Community.Node::id).orElse(null));
    json.put("k", result.k());
    json.put("vertexCount", result.vertexCount());
    json.put("edgeCount", result.edgeCount());
    json.put("drawn", group.drawn());
    json.put("colour", group.colour());
    json.put("corners", list(group.outline().corners()));
    json.put("anchor", group.outline().anchor());
    json.put("direction", List.of(group.outline().dx(), group.outline().dy()));
    return json;
  }

  private static Map<String, Object> colouring(Colouring colouring) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", colouring.name());
    json.put("colours", colouring.keys().stream().map(Colouring.Key::colour).toList());
    json.put("captions", colouring.keys().stream().map(Colouring.Key::caption).toList());
    json.put("ofVertex", Arrays.stream(colouring.ofVertex()).map(SceneJson::list).toList());
    json.put("ofEdge", list(colouring.ofEdge()));
    return json;
  }

  private static List<Integer> list(int[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
