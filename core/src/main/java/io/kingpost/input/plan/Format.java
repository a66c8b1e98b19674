package io.kingpost.input.plan;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.Signature;
import io.kingpost.input.files.WorkbookSheet;
import io.kingpost.input.formats.DimacsParser;
import io.kingpost.input.formats.DotSyntax;
import io.kingpost.input.formats.GmlSyntax;
import io.kingpost.input.formats.JsonLinesParser;
import io.kingpost.input.formats.Konect;
import io.kingpost.input.formats.LabelledParser;
import io.kingpost.input.formats.MatrixMarketParser;
import io.kingpost.input.formats.MetisParser;
import io.kingpost.input.formats.NeighbourListParser;
import io.kingpost.input.formats.NodeLinkSyntax;
import io.kingpost.input.formats.PajekSyntax;
import io.kingpost.input.formats.SpacedIdsParser;
import io.kingpost.input.formats.XmlGraphSyntax;
import io.kingpost.input.table.Dialect;
import io.kingpost.input.table.TableSniffer;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The formats other than Parquet and ORC, their names for --format, and how each is recognised. */
enum Format {
  TABLE("csv", "edgelist", "snap", "networkx", "neo4j", "ldbc", "xlsx"),
  TSV("tsv"),
  KONECT("konect"),
  ADJACENCY_LIST("adjlist"),
  SIF("sif"),
  TUPLES("tuples"),
  HALVES("halves"),
  MATRIX_MARKET("mtx", "matrix-market", "matrixmarket", "mm"),
  DIMACS("dimacs"),
  METIS("metis"),
  PAJEK("pajek"),
  GML("gml"),
  XML("graphml", "gexf"),
  DOT("dot", "gv"),
  NODE_LINK("node-link"),
  JSON_LINES("jsonl", "json", "ndjson");

  /** The first lines of graph formats that are not read, and could pass for a table. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?i)nodedef>.*|dl[\\s,]++n\\s*+=.*|LEDA\\.GRAPH");

  /** One neighbour and its attributes, in NetworkX's multiline adjacency lists. */
  private static final Pattern NEIGHBOUR_LINE = Pattern.compile("[^\\s,;|]++ \\{('.*)?\\}");

  private final String names;

  Format(String... names) {
    this.names = String.join(", ", names);
  }

  /**
   * Looks at a file, and returns what will make its parser once all files have been seen; or
   * nothing if it plainly has no edges.
   *
   * @param export the same text for all the parts of one export
   */
  static Optional<Supplier<EdgeParser>> draft(
      Head head, InputOptions options, TableSniffer tables, String export) throws IOException {
    Signature.requireText(head.text());
    if (head.whole() && head.firstLine("").isEmpty()) {
      return Optional.empty();
    }
    Format format =
        head.file().member() instanceof WorkbookSheet
            ? TSV
            : options.format() == null ? recognise(head, options) : named(options.format());
    if (format == JSON_LINES && NodeLinkSyntax.recognises(head)) {
      format = NODE_LINK;
    }
    if (format == TABLE || format == TSV) {
      return tables.sniff(head, format == TSV ? Byte.valueOf((byte) '\t') : null, export);
    } else if (format == JSON_LINES) {
      return Optional.of(JsonLinesParser.of(head, options, tables));
    }
    EdgeParser parser = format.graphParser(head, options);
    if (format != KONECT && !options.cells().isEmpty()) {
      throw new FormatException(
          "it is a graph and not a table, so it has no column "
              + Excerpt.of(options.cells().get(0))
              + ". Give CSV, JSON Lines, xlsx or Parquet.");
    }
    return Optional.of(() -> parser);
  }

  private EdgeParser graphParser(Head head, InputOptions options) throws IOException {
    return switch (this) {
      case KONECT -> Konect.parser(head, options);
      case ADJACENCY_LIST -> NeighbourListParser.adjacencyList(head, options);
      case TUPLES, HALVES -> SpacedIdsParser.of(this == HALVES, options);
      case SIF -> NeighbourListParser.sif(head, options);
      case MATRIX_MARKET -> MatrixMarketParser.of(head, options);
      case DIMACS -> DimacsParser.of(head, options);
      case METIS -> MetisParser.of(head, options);
      case PAJEK -> new LabelledParser(PajekSyntax.of(options));
      case GML -> new LabelledParser(new GmlSyntax(options.weightColumn()));
      case XML -> new LabelledParser(XmlGraphSyntax.of(head, options));
      case DOT -> new LabelledParser(new DotSyntax(options.weightColumn()));
      case NODE_LINK ->
          new LabelledParser(
              new NodeLinkSyntax(
                  options.sourceColumn(), options.targetColumn(), options.weightColumn()));
      case TABLE, TSV, JSON_LINES -> throw new AssertionError(this);
    };
  }

  static Format named(String name) {
    StringJoiner all = new StringJoiner(", ");
    for (Format format : values()) {
      if (List.of(format.names.split(", ")).contains(name.toLowerCase(Locale.ROOT))) {
        return format;
      }
      all.add(format.names);
    }
    throw KingpostException.badInput(
        "--format cannot be " + Excerpt.of(name) + ". Give one of " + all + ", parquet and orc.");
  }

  /** What a file says of itself comes first, then options that only a table has, then its name. */
  private static Format recognise(Head head, InputOptions options) throws IOException {
    if (Dialect.isOwnOutput(head)) {
      return TABLE;
    } else if (XmlGraphSyntax.recognises(head)) {
      return XML;
    } else if (MatrixMarketParser.recognises(head)) {
      return MATRIX_MARKET;
    } else if (PajekSyntax.recognises(head)) {
      return PAJEK;
    } else if (GmlSyntax.recognises(head)) {
      return GML;
    } else if (DimacsParser.recognises(head)) {
      return DIMACS;
    } else if (JsonLinesParser.recognises(head)) {
      return JSON_LINES;
    } else if (options.describesTable()
        || (options.delimiter() != null && !head.isNamed(".adjlist", ".sif"))) {
      return TABLE;
    } else if (DotSyntax.recognises(head)) {
      return DOT;
    } else if (OTHER_FORMAT.matcher(head.firstLine("#/")).matches()
        || head.isNamed(".tgf", ".lgl")
        || head.firstLines(20, "#").stream().anyMatch(NEIGHBOUR_LINE.asMatchPredicate())) {
      throw new FormatException(
          "it looks like GDF, DL, LEDA, TGF, LGL or multiline adjacency lists, which are not read. Export it as GraphML or CSV, or give --format.");
    } else if (Konect.recognises(head)) {
      return KONECT;
    } else if (head.isNamed(".adjlist")) {
      return ADJACENCY_LIST;
    } else if (NeighbourListParser.recognisesSif(head)) {
      return SIF;
    }
    return MetisParser.recognises(head) ? METIS : TABLE;
  }
}
