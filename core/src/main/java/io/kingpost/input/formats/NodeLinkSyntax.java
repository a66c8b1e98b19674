package io.kingpost.input.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.kingpost.graph.IdOrder;
import io.kingpost.input.FormatException;
import io.kingpost.input.Limits;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.store.Stores;
import io.kingpost.text.Json;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A JSON document with a list of "nodes" and one of "links" or "edges", as NetworkX, D3 and
 * Cytoscape write. It is streamed.
 *
 * @param sourceKey the field of one end, if it is not "source" or "from"
 * @param targetKey likewise, if it is not "target" or "to"
 */
public record NodeLinkSyntax(
    @Nullable String sourceKey, @Nullable String targetKey, @Nullable String weightKey)
    implements GraphSyntax {
  private static final List<String> LISTS = List.of("nodes", "links", "edges");

  /** The objects that may stand between the document and its lists. */
  private static final List<String> WRAPPERS = List.of("elements", "graph");

  /** Returns whether a file begins with an object that has such a list. */
  public static boolean recognises(Head head) throws IOException {
    if (!head.firstLine("").startsWith("{")) {
      return false;
    }
    try (JsonParser json = Json.FACTORY.createParser(head.asLatin1())) {
      json.nextToken();
      return nextList(json) != null;
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  @Override
  public String description() {
    return "node-link JSON";
  }

  @Override
  public void scan(InputFile file, Stores stores, Listener listener) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxStringLength(Limits.TOKEN_CHARS)
                    .maxNestingDepth(Limits.NESTING)
                    .build())
            .build();
    try (Reader text = file.reader(stores);
        JsonParser json = factory.createParser(text)) {
      json.nextToken();
      for (String list = nextList(json); list != null; list = nextList(json)) {
        for (long index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
          long line = json.currentLocation().getLineNr();
          Map<String, String> fields = new HashMap<>();
          item(json, fields);
          take(list, index, fields, line, listener);
        }
      }
      if (json.nextToken() != null) {
        throw new FormatException(
            json.currentLocation().getLineNr(),
            "a second graph begins. Save each in a file of its own.");
      }
    } catch (JsonProcessingException e) {
      throw new FormatException(
          e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
          "it is not valid JSON: " + JsonLinesParser.reason(e) + ". Check that it is whole.");
    }
  }

  /** Moves into the next list of nodes or edges and returns its name, or null at the end. */
  private static @Nullable String nextList(JsonParser json) throws IOException {
    while (!json.getParsingContext().inRoot()) {
      JsonToken token = json.nextToken();
      String name = String.valueOf(json.currentName());
      if (token == JsonToken.START_ARRAY && LISTS.contains(name)) {
        return name;
      } else if (token != JsonToken.START_OBJECT || !WRAPPERS.contains(name)) {
        json.skipChildren();
      }
    }
    return null;
  }

  private void take(
      String list, long index, Map<String, String> fields, long line, Listener listener)
      throws FormatException {
    if (list.equals("nodes")) {
      // In D3's older form nodes have no id, and links give their positions.
      String id = fields.getOrDefault("id", fields.getOrDefault("key", Long.toString(index)));
      listener.vertex(id, fields.getOrDefault("label", fields.get("name")), line);
      return;
    }
    String source =
        sourceKey != null
            ? fields.get(sourceKey)
            : fields.getOrDefault("source", fields.get("from"));
    String target =
        targetKey != null ? fields.get(targetKey) : fields.getOrDefault("target", fields.get("to"));
    if (source == null || target == null) {
      listener.bad(
          line,
          "the edge has no source or no target (--source-column and --target-column name other fields)");
    } else {
      listener.edge(source, target, fields.get(weightKey), line);
    }
  }

  /**
   * Reads one node or edge. Fields may be wrapped in "data" or "attributes", and a pair is an edge.
   */
  private static void item(JsonParser json, Map<String, String> fields) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      for (int i = 0; json.nextToken() != JsonToken.END_ARRAY; i++) {
        fields.put(i == 0 ? "source" : i == 1 ? "target" : "weight", value(json));
      }
    } else if (json.currentToken() != JsonToken.START_OBJECT) {
      fields.put("id", value(json));
    } else {
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken() == JsonToken.START_OBJECT && name.matches("data|attributes")) {
          item(json, fields);
        } else {
          fields.putIfAbsent(name, value(json));
        }
      }
    }
  }

  /**
   * An array is a tuple, as NetworkX writes one, and an object is a node that stands for its id.
   */
  private static String value(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      StringJoiner tuple = new StringJoiner(", ", "(", ")");
      while (json.nextToken() != JsonToken.END_ARRAY) {
        String part = value(json);
        if (tuple.length() <= IdOrder.MAX_ID_BYTES) {
          tuple.add(part);
        }
      }
      return tuple.toString();
    } else if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, String> node = new HashMap<>();
      item(json, node);
      return node.getOrDefault("id", node.getOrDefault("index", ""));
    }
    return json.currentToken() == JsonToken.VALUE_NULL || json.isNaN() ? "" : json.getText();
  }
}
