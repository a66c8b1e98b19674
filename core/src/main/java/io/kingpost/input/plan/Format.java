package io.kingpost.input.plan;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.Signature;
import io.kingpost.input.formats.DimacsParser;
import io.kingpost.input.formats.GmlSyntax;
import io.kingpost.input.formats.GraphMlSyntax;
import io.kingpost.input.formats.JsonLinesParser;
import io.kingpost.input.formats.Konect;
import io.kingpost.input.formats.LabelledParser;
import io.kingpost.input.formats.MatrixMarketParser;
import io.kingpost.input.formats.MetisParser;
import io.kingpost.input.formats.NeighbourListParser;
import io.kingpost.input.formats.PajekSyntax;
import io.kingpost.input.table.TableSniffer;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The formats of text, their names for --format, and how each is recognised. */
enum Format {
  TABLE("csv", "edgelist", "snap", "networkx", "neo4j", "ldbc"),
  TSV("tsv"),
  KONECT("konect"),
  ADJACENCY_LIST("adjlist"),
  SIF("sif"),
  MATRIX_MARKET("mtx", "matrix-market", "matrixmarket", "mm"),
  DIMACS("dimacs"),
  METIS("metis"),
  PAJEK("pajek"),
  GML("gml"),
  GRAPHML("graphml"),
  JSON_LINES("jsonl", "json", "ndjson");

  /** The first lines of graph formats that are not read, and could pass for a table. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i)(strict\\s++)?(di)?graph(\\s++(\\w++|\"[^\"]*+\"))?\\s*+\\{.*|digraph(\\s++\\w++)?|nodedef>.*|dl[\\s,]++n\\s*+=.*|LEDA\\.GRAPH");

  /** One neighbour and its attributes, in NetworkX's multiline adjacency lists. */
  private static final Pattern NEIGHBOUR_LINE = Pattern.compile("[^\\s,;|]++ \\{('.*)?\\}");

  private final String names;

  Format(String... names) {
    this.names = String.join(", ", names);
  }

  /**
   * Returns the parser, or nothing for a file that plainly has no edges.
   *
   * @param names the column names that an earlier file gave for tables that have none
   */
  static Optional<EdgeParser> parser(Head head, InputOptions options, List<String> names)
      throws IOException {
    String columnar =
        options.columnarFormat() != null
            ? options.columnarFormat()
            : Signature.columnar(head.text());
    if (columnar != null) {
      throw EdgeFiles.needsSpark(head.file().name(), columnar);
    }
    Signature.requireText(head.text());
    if (head.whole() && head.firstLine("").isEmpty()) {
      return Optional.empty();
    }
    Format format = options.format() == null ? recognise(head, options) : named(options.format());
    return switch (format) {
      case TABLE -> TableSniffer.parser(head, options, null, names);
      case TSV -> TableSniffer.parser(head, options, (byte) '\t', names);
      case KONECT -> Optional.of(Konect.parser(head, options));
      case ADJACENCY_LIST -> Optional.of(NeighbourListParser.adjacencyList(head, options));
      case SIF -> Optional.of(NeighbourListParser.sif(head, options));
      case MATRIX_MARKET -> Optional.of(MatrixMarketParser.of(head, options));
      case DIMACS -> Optional.of(DimacsParser.of(head, options));
      case METIS -> Optional.of(MetisParser.of(head, options));
      case PAJEK -> Optional.of(LabelledParser.of(PajekSyntax.of(options)));
      case GML -> Optional.of(LabelledParser.of(new GmlSyntax(options.weightColumn())));
      case GRAPHML -> Optional.of(LabelledParser.of(GraphMlSyntax.of(head, options)));
      case JSON_LINES -> Optional.of(JsonLinesParser.of(head, options));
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
    if (TableSniffer.isOwnOutput(head)) {
      return TABLE;
    } else if (GraphMlSyntax.recognises(head)) {
      return GRAPHML;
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
    } else if (options.describesTable()) {
      return TABLE;
    } else if (OTHER_FORMAT.matcher(head.firstLine("#/")).matches()
        || head.isNamed(".dot", ".gv", ".tgf", ".lgl")
        || head.firstLines(20, "#").stream().anyMatch(NEIGHBOUR_LINE.asMatchPredicate())) {
      throw new FormatException(
          "it looks like DOT, GDF, DL, LEDA, TGF, LGL or multiline adjacency lists, which are not read. Export it as GraphML or CSV, or give --format.");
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
