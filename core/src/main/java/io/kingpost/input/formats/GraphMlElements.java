package io.kingpost.input.formats;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.Limits;
import io.kingpost.input.text.XmlScanner;
import io.kingpost.text.Backslashes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Follows the elements of a GraphML document, and hands on its nodes and edges. */
final class GraphMlElements implements XmlScanner.Handler {
  /** Kingpost adds this to a label whose characters XML cannot hold. */
  static final String ESCAPED_LABEL = "escaped_label";

  /** Where a node's label may be, the surest first. yEd draws it in an element of its own. */
  private static final List<String> LABELS = List.of(ESCAPED_LABEL, "label", "nodelabel", "name");

  private static final String WEIGHT = "weight";
  private static final Set<String> STRUCTURE = Set.of("graphml", "graph", "node", "edge", "key");

  /** An open element. */
  private static final class Element {
    final String name;
    final long line;

    /** The attributes that matter, and for a node or an edge its data by their roles. */
    final Map<String, String> values = new HashMap<>();

    /** What its text means to the enclosing node, edge or key: a label, a weight or nothing. */
    @Nullable String role;

    Element(String name, long line) {
      this.name = name;
      this.line = line;
    }
  }

  private final GraphSyntax.Listener listener;
  private final @Nullable String weightName;
  private final Deque<Element> open = new ArrayDeque<>();

  /** The open graph, node, edge and key elements; those inside a data element are left out. */
  private final Deque<Element> owners = new ArrayDeque<>();

  private final Map<String, String> nodeRoles = new HashMap<>();
  private final Set<String> weightKeys = new HashSet<>();
  private final StringBuilder text = new StringBuilder();
  private @Nullable String defaultWeight;
  private boolean seenGraph;

  GraphMlElements(GraphSyntax.Listener listener, @Nullable String weightName) {

    this.listener = listener;
    this.weightName = weightName;
  }

  @Override
  public void start(XMLStreamReader xml, long line) throws FormatException {
    Element element = new Element(xml.getLocalName(), line);
    if (open.isEmpty() && !element.name.equals("graphml")) {
      throw new FormatException(
          "it is a document of "
              + Excerpt.of(element.name)
              + " and not GraphML or GEXF. Export the graph as GraphML or CSV.");
    }
    boolean direct = open.size() == owners.size();
    open.push(element);
    if (direct && STRUCTURE.contains(element.name)) {
      own(xml, element);
    } else if (direct && element.name.equals("hyperedge")) {
      listener.bad(element.line, "a hyperedge is not an edge between two vertices");
    } else if (direct && element.name.equals("locator")) {
      listener.bad(element.line, "the locator points to another document, which is not read");
    } else {
      element.role = role(xml, element.name, direct, owners.element());
      text.setLength(element.role == null ? text.length() : 0);
    }
  }

  private void own(XMLStreamReader xml, Element element) throws FormatException {
    if (element.name.equals("graph") && owners.size() == 1) {
      if (seenGraph) {
        throw new FormatException(
            element.line, "a second graph begins. Save each in a file of its own.");
      }
      seenGraph = true;
    }
    owners.push(element);
    for (String name : List.of("id", "source", "target")) {
      String value = xml.getAttributeValue(null, name);
      if (value != null) {
        element.values.put(name, value);
      }
    }
    if (element.name.equals("key")) {
      declareKey(attribute(xml, "id"), attribute(xml, "attr.name"), attribute(xml, "for"));
    }
  }

  private void declareKey(String id, String declaredName, String domain) {
    String name = (declaredName.isEmpty() ? id : declaredName).toLowerCase(Locale.ROOT);
    boolean all = domain.isEmpty() || domain.equals("all");
    if ((all || domain.equals("node")) && LABELS.contains(name)) {
      nodeRoles.put(id, name);
    }
    if ((all || domain.equals("edge"))
        && (name.equalsIgnoreCase(weightName) || id.equals(weightName))) {
      weightKeys.add(id);
    }
  }

  private @Nullable String role(XMLStreamReader xml, String name, boolean direct, Element owner) {
    boolean data = direct && name.equals("data");
    return switch (owner.name) {
      case "node" ->
          data
              ? nodeRoles.get(attribute(xml, "key"))
              : name.equals("NodeLabel") ? "nodelabel" : null;
      case "edge" -> data && weightKeys.contains(attribute(xml, "key")) ? WEIGHT : null;
      case "key" ->
          name.equals("default") && weightKeys.contains(owner.values.get("id")) ? WEIGHT : null;
      default -> null;
    };
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  @Override
  public void text(XMLStreamReader xml) throws FormatException {
    if (!open.isEmpty() && open.element().role != null) {
      text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      if (text.length() > Limits.TOKEN_CHARS) {
        throw Limits.tokenTooLong(open.element().line);
      }
    }
  }

  @Override
  public void end(XMLStreamReader xml) throws FormatException {
    boolean owner = open.size() == owners.size();
    Element element = open.pop();
    if (element.role != null && !text.toString().isBlank()) {
      // A text on an indented line of its own is that line without the indent.
      owners
          .element()
          .values
          .putIfAbsent(
              element.role, text.toString().replaceFirst("\\A\n[ \t]++(.*)\n[ \t]++\\z", "$1"));
    }
    if (owner) {
      owners.pop();
      finish(element.name, element.values, element.line);
    }
  }

  private void finish(String name, Map<String, String> values, long line) throws FormatException {
    String id = values.get("id");
    String source = values.get("source");
    String target = values.get("target");
    if (name.equals("key")) {
      defaultWeight = values.getOrDefault(WEIGHT, defaultWeight);
    } else if (name.equals("node") && id != null) {
      values.computeIfPresent(ESCAPED_LABEL, (role, escaped) -> Backslashes.undo(escaped));
      listener.vertex(
          id,
          LABELS.stream().map(values::get).filter(Objects::nonNull).findFirst().orElse(null),
          line);
    } else if (name.equals("edge") && source != null && target != null) {
      listener.edge(source, target, values.getOrDefault(WEIGHT, defaultWeight), line);
    } else if (name.equals("node") || name.equals("edge")) {
      listener.bad(
          line, "the " + name + " has no " + (name.equals("node") ? "id" : "source or no target"));
    }
  }
}
