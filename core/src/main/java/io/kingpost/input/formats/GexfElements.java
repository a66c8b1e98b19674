package io.kingpost.input.formats;

import io.kingpost.input.FormatException;
import io.kingpost.input.text.XmlScanner;
import java.util.Objects;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Follows the elements of a GEXF document, and hands on its nodes and edges. */
final class GexfElements implements XmlScanner.Handler {
  private final GraphSyntax.Listener listener;
  private final @Nullable String weightName;

  /** The id of the declared attribute of edges that is the weight, if one is. */
  private @Nullable String weightId;

  private boolean inEdgeAttributes;
  private boolean seenGraph;

  /** The open edge, whose weight may come in a child. */
  private @Nullable String source;

  private @Nullable String target;
  private @Nullable String weight;
  private long edgeLine;

  GexfElements(GraphSyntax.Listener listener, @Nullable String weightName) {
    this.listener = listener;
    this.weightName = weightName;
  }

  @Override
  public void start(XMLStreamReader xml, long line) throws FormatException {
    String id = xml.getAttributeValue(null, "id");
    switch (xml.getLocalName()) {
      case "graph" -> {
        if (seenGraph) {
          throw new FormatException(line, "a second graph begins. Save each in a file of its own.");
        }
        seenGraph = true;
      }
      case "attributes" -> inEdgeAttributes = "edge".equals(xml.getAttributeValue(null, "class"));
      case "attribute" -> {
        if (inEdgeAttributes
            && weightName != null
            && (weightName.equalsIgnoreCase(xml.getAttributeValue(null, "title"))
                || weightName.equals(id))) {
          weightId = id;
        }
      }
      case "node" -> {
        if (id == null) {
          listener.bad(line, "the node has no id");
        } else {
          listener.vertex(id, xml.getAttributeValue(null, "label"), line);
        }
      }
      case "edge" -> {
        source = xml.getAttributeValue(null, "source");
        target = xml.getAttributeValue(null, "target");
        // GEXF has a weight of its own, which is 1 if left out.
        weight =
            "weight".equalsIgnoreCase(weightName)
                ? Objects.requireNonNullElse(xml.getAttributeValue(null, "weight"), "1")
                : null;
        edgeLine = line;
      }
      case "attvalue" -> {
        if (weightId != null
            && weightId.equals(Objects.toString(xml.getAttributeValue(null, "for"), id))) {
          weight = xml.getAttributeValue(null, "value");
        }
      }
      default -> {}
    }
  }

  @Override
  public void end(XMLStreamReader xml) throws FormatException {
    if (!xml.getLocalName().equals("edge")) {
      return;
    } else if (source == null || target == null) {
      listener.bad(edgeLine, "the edge has no source or no target");
    } else {
      listener.edge(source, target, weight, edgeLine);
    }
  }
}
