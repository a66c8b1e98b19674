package io.kingpost.input;

import static io.kingpost.input.Example.reads;
import static io.kingpost.input.Example.refused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each graph format, in the forms that its description allows and some that it does not. */
class FormatsTest {
  private static final String MM = "%%MatrixMarket matrix ";
  private static final String HEAVY = " --weight-column=weight --min-weight=2";

  @TempDir Path folder;

  static Stream<Example> all() {
    return Stream.of(
            matrixMarket(),
            dimacs(),
            metis(),
            pajek(),
            gml(),
            graphMl(),
            gexf(),
            dot(),
            nodeLink(),
            lists(),
            jsonLines())
        .flatMap(List::stream);
  }

  @ParameterizedTest
  @MethodSource("all")
  void readsOrNamesTheCause(Example example) throws IOException {
    example.check(folder);
  }

  private static List<Example> matrixMarket() {
    return List.of(
        reads(
            "g",
            MM + "coordinate pattern symmetric\n%\n\n3 3 2\n2 1\n 3\t2 \n",
            "2~1 3~2",
            "Matrix Market"),
        reads(
            "g",
            "%MatrixMarket MATRIX Coordinate Complex Hermitian\r\n3 3 2\r\n2 1 1 -1\r\n3 1 0 0",
            "2~1 3~1"),
        reads("g.mtx", "3 3 2\n1 2\n2 3\n", "1~2 2~3"),
        reads("g", MM + "coordinate pattern symmetric\n%3 3 2\n2 1\n3 2\n", "2~1 3~2"),
        reads("g.mtx", "1 2\n2 3\n", "1~2 2~3"),
        reads("g" + HEAVY, MM + "array real general\n2 2\n0.0D+00\n2.5D+00\n1.0d-01\n0\n", "2~1"),
        reads("g" + HEAVY, MM + "coordinate real general\n3 3 3\n1 2 .5\n2 3 2e0\n3 1 -4\n", "2~3"),
        reads("g", MM + "array real general\n2 2\n0\n1.5\n0.0\n0\n", "2~1"),
        reads("g", MM + "array integer symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", "2~1 3~2"),
        reads("g", MM + "array complex skew-symmetric\n3 3\n0 0\n0 1\n2 0\n", "3~1 3~2"),
        reads(
            "g --skip-bad-lines",
            MM + "coordinate pattern general\n3 3 9\n1 2\n2 x\n",
            "1~2",
            "line 4"),
        refused("g", MM + "array real general\n2 2\n0\n1\n0\n", "declares 2 columns and has 1"),
        refused(
            "g",
            MM + "coordinate pattern general\n3 3 3\n1 2\n2 3\n",
            "declares 3 entries and has 2"),
        refused(
            "g",
            MM + "coordinate pattern general\n3 3 3\n1 2\n2 3\n3 4\n",
            "line 5",
            "from 1 to 3"),
        refused("g", MM + "coordinate real general\n2 3 1\n1 3 1\n", "not square"),
        refused("g", MM + "coordinate pattern general\n1 2\n", "line 2", "numbers of rows"),
        refused("g" + HEAVY, MM + "coordinate pattern general\n2 2 1\n1 2\n", "no weights"));
  }

  private static List<Example> dimacs() {
    return List.of(
        reads("g", "c one\nc\np edge 3 2\nn 1 7\ne 1 2\nc two\ne 2 3\n", "1~2 2~3", "DIMACS"),
        reads("g", "p col 2 1\ne 1 2\ne 2 1\n", "1~2 2~1"),
        reads("g" + HEAVY, "p sp 3 2\na 1 2 1\na 2 3 5\n", "2~3"),
        reads("g", "p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n", "1~2"),
        reads("g.gr", "p tw 3 2\n1 2\n2 3\n", "1~2 2~3"),
        reads("g", "c d\np q\nd p\n", "c~d p~q d~p"),
        refused("g", "p edge 3 3\ne 1 2\ne 2 3\n", "declares 3 edges and has 2"),
        refused("g", "p edge 3 1\ne 1 4\n", "line 2", "from 1 to 3"),
        refused("g.clq", "c no problem\ne 1 2\n", "problem line"),
        refused("g", "p cnf 3 1\n1 -2 0\n", "formula"));
  }

  private static List<Example> metis() {
    return List.of(
        reads("g", "% c\n5 4\n2 3\n1 3\n% c\n1 2 5\n\n3\n\n", "1~2 1~3 2~3 3~5", "METIS"),
        reads("g.txt", "4 4\n2 4\n1 3\n2 4\n1 3\n", "1~2 1~4 2~3 3~4"),
        reads("g.graph" + HEAVY, "3 2 1\n2 1\n1 1 3 7\n2 7\n", "2~3"),
        reads("g.graph", "3 2 010 2\n9 9 2\n9 9 1 3\n9 9 2\n", "1~2 2~3"),
        reads("g.graph", "2 1 111\n5 6 2 7\n5 6 1 7\n", "1~2"),
        reads("g.graph", "3 1\n1 2\n2 3\n", "3~1 1~2 2~3"),
        reads("g.graph --skip-bad-lines", "3 2\n\n1\n2\n", "2~1 3~2"),
        refused("g.graph", "3 2\n2\n3\n1\n", "only one of its ends"),
        refused("g.graph", "3 3\n2\n1 3\n2\n", "declares 3 edges and has 2"),
        refused("g.graph", "2 1\n2\n1\n1\n", "line 4", "more rows"),
        refused("g.graph", "2 1\n1\n0\n", "line 3", "from 1 to 2"),
        refused("g --format=metis", "a b\n", "first line"));
  }

  private static List<Example> pajek() {
    String abc = "*Vertices 3\n1 \"a b\" 0.1 0.2 ic Red\n2 c\n3 \"Zo&#235;\"\n";
    return List.of(
        reads(
            "g",
            "A title\n% c\n*Network x\n" + abc + "*Arcs :1 \"r\"\n1 2 1 c Blue\n*EDGES\n2: 2 3\n",
            "a b~c c~Zoë",
            "Pajek"),
        reads("g", abc + "*Arcslist\n1 2 -3\n*Edgeslist\n2\n", "a b~c a b~Zoë"),
        reads("g" + HEAVY, "*vertices 3\n*edges\n1 2\n2 3 2.5\n", "2~3"),
        reads("g", "*Vertices 3\n*Matrix\n0 1 0\n0 0 2.0\n0 0 0\n", "1~2 2~3"),
        reads("g", "*Made 2020\n" + abc + "*Date \"1/2/2020\"\n*Edges\n1 2\n", "a b~c"),
        reads("g", "*Vertices 3 1\n*Matrix\n1 1\n", "1~2 1~3"),
        reads(
            "g",
            "*Vertices 2\n1 \"a\"\n2 \" a\"\n*Edges\n1 2\n",
            "1~2",
            "line 3",
            "'a' is used twice"),
        reads("g", "*Vertices 3\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n", "1~2", "no label"),
        reads("g", "*Vertices 2\n1 \"2\"\n2 \"NA\"\n*Edges\n1 2\n", "2~NA"),
        reads(
            "g",
            "*Vertices 2\n1 \"Zoë\"\n2 \"Åsa\"\n*Edges\n1 2\n".getBytes(ISO_8859_1),
            "Zoë~Åsa"),
        reads("g.paj", abc + "*Edges\n1 2\n*Partition p\n*Vertices 3\n1\n1\n2\n", "a b~c"),
        refused(
            "g.paj", abc + "*Edges\n1 2\n*Network two\n*Vertices 2\n", "line 7", "second network"),
        refused("g", abc + "*Edges\n1 4\n", "line 6", "from 1 to 3"),
        refused("g", "*Vertices 2\n*Matrix\n0 1\n", "2 values and not 4"));
  }

  private static List<Example> gml() {
    String nodes =
        "node [ id 1 label \"a&amp;b\" graphics [ id 9 label \"x]\" ] ] node[id 2 label \"Zo&euml;\"]";
    return List.of(
        reads(
            "g",
            "Creator \"x\"\n# c\ngraph\n[ edge [ target 2 source 1 ] " + nodes + "]",
            "a&b~Zoë",
            "GML"),
        reads(
            "g",
            "graph [ node [ id 1 label \"a\" ] node [ id 2 ] edge [ source 1 target 2 ] ]",
            "1~2",
            "no label"),
        reads(
            "g",
            "graph [ node [ id 1 label 7.0 ] node [ id 2 label 8.0 ] edge [ source 1 target 2 ] ]",
            "7~8"),
        reads(
            "g",
            "graph [ node [ id 1 label 7.0 ] node [ id 2 label 7 ] edge [ source 1 target 2 ] ]",
            "7.0~7"),
        reads("g", "graph [ edge [ source \"a \\\"b\\\"\" target \"c\\\" ] ]", "a \"b\"~c\\"),
        reads(
            "g" + HEAVY,
            "graph [ edge [ source 1 target 2 weight 1 ] edge [ source 2 target 3 Weight 2.5 ] ]",
            "2~3"),
        refused(
            "g",
            "graph [\n" + nodes + "\nedge [ source 1 target 3 ] ]",
            "line 3",
            "'3', which is not declared"),
        refused("g", "graph [ edge [ source 1 target 2 ]", "ends before a closing bracket"),
        refused("g", "graph [ edge [ source 1 ] ]", "no target"),
        refused("g", "graph [ " + nodes + " node [ id 1 label \"c\" ] ]", "declared twice"),
        refused("g", "graph [ edge [ source 1 target 2 ] ] graph [ ]", "second graph"),
        refused("g", "graph [ " + "a [ ".repeat(5000), "limit of 1000"));
  }

  private static String graphMl(String keys, String graph) {
    return "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>"
        + keys
        + "\n<graph>"
        + graph
        + "</graph></graphml>";
  }

  private static List<Example> graphMl() {
    String edge = "<edge source='a' target='b'/>";
    String label = "<key id='d0' for='node' attr.name='Label'/>";
    String labelled =
        "<node id='a'><data key='d0'>Zoë &amp; <![CDATA[<x>]]></data></node><node id='b'><data key='d0'>\n  Bo\n  </data></node>";
    String weight = "<key id='d1' for='edge' attr.name='weight'><default>3</default></key>";
    String yed =
        "<node id='%s'><data key='d'><y:Shape xmlns:y='y'><y:NodeLabel>%s<y:M> </y:M></y:NodeLabel></y:Shape></data></node>";
    return List.of(
        reads("g", graphMl(label, edge + labelled), "Zoë & <x>~Bo", "GraphML"),
        reads(
            "g",
            ("<?xml version='1.0' encoding='ISO-8859-1'?>" + graphMl(label, labelled + edge))
                .getBytes(ISO_8859_1),
            "Zoë & <x>~Bo"),
        reads(
            "g",
            ("<?xml version='1.0' encoding='UTF-8'?>" + graphMl(label, labelled + edge))
                .getBytes(UTF_16),
            "Zoë & <x>~Bo"),
        reads("g", graphMl("", yed.formatted("a", "A") + yed.formatted("b", "B") + edge), "A~B"),
        reads(
            "g",
            graphMl(
                "",
                "<node id='a'><port name='p'/><graph><node id='b'/>" + edge + "</graph></node>"),
            "a~b"),
        reads("g", graphMl("", "<data key='x'><edge source='x' target='y'/></data>" + edge), "a~b"),
        reads(
            "g" + HEAVY,
            graphMl(weight, edge + "<edge source='b' target='c'><data key='d1'>1</data></edge>"),
            "a~b"),
        reads("g", "<!DOCTYPE graphml SYSTEM 'absent.dtd'>" + graphMl("", edge), "a~b"),
        refused(
            "g",
            "<!DOCTYPE graphml SYSTEM 'absent.dtd'>"
                + graphMl("", "<edge source='a&x;' target='b'/>"),
            "XML"),
        refused(
            "g",
            "<!DOCTYPE graphml [<!ENTITY x 'y'>]>" + graphMl("", "<edge source='&x;' target='b'/>"),
            "XML"),
        refused("g", graphMl("", "<hyperedge/>"), "line 2", "hyperedge"),
        refused("g", graphMl("", edge + "</graph><graph>"), "second graph"),
        refused("g", graphMl("", edge).replace("</graphml>", ""), "line 2", "not well-formed"),
        refused("g", graphMl("", "<a>".repeat(5000)), "limit of 1000"),
        refused("g", "<?xml version='1.0'?>\n<svg/>", "'svg' and not GraphML"));
  }

  private static List<Example> gexf() {
    String graph =
        "<gexf><graph><attributes class='edge'><attribute id='0' title='calls'/></attributes>\n<nodes><node id='1' label='A'><nodes><node id='2' label='B'/></nodes></node><node id='3' label='C'/></nodes>\n"
            + "<edges><edge source='1' target='2' weight='3'><attvalues><attvalue for='0' value='1'/></attvalues></edge><edge source='2' target='3'><attvalues><attvalue for='0' value='5'/></attvalues></edge></edges></graph></gexf>";
    return List.of(
        reads("g", graph, "A~B B~C", "GEXF"),
        reads("g" + HEAVY, graph, "A~B"),
        reads("g --weight-column=calls --min-weight=2", graph, "B~C"),
        refused("g", graph.replace("target='3'", "target='4'"), "line 3", "not declared"),
        refused("g", "<!DOCTYPE gexf [<!ENTITY x SYSTEM 'other'>]>" + graph, "DOCTYPE"),
        refused("g", "<gexf>" + "<a>".repeat(5000), "limit of 1000"));
  }

  private static List<Example> dot() {
    return List.of(
        reads(
            "g",
            "// made by hand\nstrict digraph \"G\"\n{\na -> b -> \"c }\";\n}\n",
            "a~b b~c }",
            "DOT"),
        reads("g", "graph { node [label=\"\\N\"]; a:n -- { b c } }", "a~b a~c"),
        reads("g", "graph { 0 [label=\"Zoë\"]; 1 [label=\"東京\"]; 0 -- 1 }", "Zoë~東京"),
        reads(
            "g" + HEAVY,
            "graph { a -- b; b -- c -- d [weight=2.5]; d -- e [weight=1] }",
            "b~c c~d"),
        refused("g", "graph { a -- b } graph { b -- c }", "first graph"),
        refused("g", "graph { a -- b; b -- ", "not DOT"),
        refused("g", "graph " + "{ ".repeat(5000), "limit of 1000"));
  }

  private static List<Example> nodeLink() {
    return List.of(
        reads(
            "g",
            "{\"graph\":{\"x\":[1]},\"nodes\":[{\"id\":1},{\"id\":\"b\"}],\"links\":[{\"source\":1,\"target\":\"b\"}]}",
            "1~b",
            "node-link"),
        reads(
            "g" + HEAVY,
            "{\n\"edges\": [{\"from\":1,\"to\":2,\"weight\":1},\n{\"from\":2,\"to\":3,\"weight\":2}]}",
            "2~3"),
        reads(
            "g",
            "{\"nodes\":[{\"name\":\"A\"},{\"name\":\"B\"}],\"links\":[{\"source\":1,\"target\":0}]}",
            "B~A"),
        reads(
            "g",
            "{\"elements\":{\"edges\":[{\"data\":{\"source\":[0,1],\"target\":{\"id\":\"b\"}}}]}}",
            "(0, 1)~b"),
        refused("g", "{\"links\":[{\"source\":1,\"target\":2},", "not valid JSON"),
        refused("g", "{\"links\":[{\"source\":1}]}", "no target"),
        refused("g", "{\"links\":[[1,2]]}\n{\"links\":[[2,3]]}", "line 2", "second graph"),
        refused("g", "{\"links\":" + "[".repeat(5000), "1000"));
  }

  private static List<Example> lists() {
    return List.of(
        reads("g.sif", "a pp b c\nd\nb pd  d \n", "a~b a~c b~d", "SIF"),
        reads("g.sif", "a 1\tbinds to\tb 2\tc\t\nd e\n", "a 1~b 2 a 1~c"),
        reads("g.sif", "source\tinteraction\ttarget\na\tpp\tb\n", "a~b"),
        reads("g.txt", "a pp b c\nb pp c\nc pd d\n", "a~b a~c b~c c~d"),
        refused("g.sif", "a pp b\nb c\n", "line 2", "interaction"),
        reads("g.adjlist", "#nx\n1 2 3 # c\n2 3\n3\n", "1~2 1~3 2~3"),
        reads(
            "out.g",
            "% asym positive\n% 6 9 9\n1 2 1 5\n2 2 2 6\n3 2 1 7\n4\t3\n5 3 4 8\n6 3 3 9\n",
            "1~2 2~2 3~2 4~3 5~3 6~3",
            "KONECT"),
        reads("out.g" + HEAVY, "% sym posweighted\n1 2 1\n2 3 2\n", "2~3"),
        refused("out.g", "% bip unweighted\n1 1\n1 2\n", "bipartite", "--format edgelist"),
        reads("out.g --format=edgelist", "% bip unweighted\n1 1\n1 2\n", "1~1 1~2"),
        refused("g.lgl", "# a\nb 1\nc 2\n", "LGL"),
        refused("g.adjlist", "a 2\nb {}\nc {}\nb 0\n", "multiline"),
        refused("g", "1 1\n2 {'weight': 4}\n2 0\n", "multiline"),
        refused("g --format=xls", "1 2\n", "--format cannot be 'xls'", "graphml"));
  }

  private static List<Example> jsonLines() {
    String row = "{\"src\":1,\"dst\":2}\n";
    return List.of(
        reads(
            "g",
            "{\"w\":NaN,\"To\":\"b\\u00eb\",\"From\":7}\n\n{\"From\":\"007\",\"To\":1.50}",
            "7~bë 007~1.50",
            "JSON Lines"),
        reads(
            "g",
            "[1, 2.0, {\"weight\": 1}]\n[2, 99999999999999999999]\n",
            "1~2 2~99999999999999999999"),
        reads(
            "g --source-column=p.x --target-column=q",
            "{\"q\":2,\"r\":[[]],\"p\":{\"x\":1}}",
            "1~2"),
        reads(
            "g" + HEAVY,
            "{\"type\":\"node\",\"id\":\"0\"}\n{\"type\":\"relationship\",\"id\":\"9\",\"properties\":{\"weight\":2},\"start\":{\"id\":\"0\"},\"end\":{\"id\":\"1\"}}",
            "0~1"),
        reads("g --skip-bad-lines", row + "{\"src\":1,\n" + row, "1~2 1~2", "line 2"),
        refused("g", row + "{\"src\":1,\"dst\":null}", "line 2", "target id is empty"),
        refused("g", row + "{\"src\":1}", "line 2", "no field 'dst'"),
        refused("g", row + row.strip() + row, "line 2", "more follows"),
        refused("g", row + "{\"src\":1,\"dst\":\"\\ud800\"}", "surrogate"),
        refused("g", row + "[".repeat(5000), "line 2", "1000"),
        refused("g", "{\"x\":1,\"y\":2,\"z\":3}", "--source-column"),
        refused("g", "[" + row.strip() + "," + row.strip() + "]", "not JSON Lines", "'.[]'"),
        refused("g", "[[1,2],[2,3]]", "not JSON Lines"),
        refused("g", "{\"src\":{\"0\":1,\"1\":2},\"dst\":{\"0\":2,\"1\":3}}", "not JSON Lines"),
        refused("g", "{\"nodes\":[{\"id\":1}],\"links\":[]}", "Found no edges"),
        refused("g", "[\n" + row.strip() + ",\n" + row + "]\n", "JSON"));
  }

  @Test
  void xmlReadsNoOtherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    Path types = Files.writeString(folder.resolve("other.dtd"), "<!ENTITY x 'private'>");
    String graph =
        graphMl(
            "<key id='label'/>",
            "<node id='a'><data key='label'>&x;</data></node><edge source='a' target='a'/>");
    for (String type :
        List.of(
            "[<!ENTITY x SYSTEM '" + other.toUri() + "'>]",
            "SYSTEM '" + types.toUri() + "'",
            "[<!ENTITY % p SYSTEM '" + types.toUri() + "'> %p;]")) {
      refused("g", "<!DOCTYPE graphml " + type + ">" + graph, "XML").check(folder);
    }
  }

  @Test
  void longLinesTokensAndIdsAreRefused() throws IOException {
    String token = "x".repeat(Limits.TOKEN_CHARS + 100_000);
    refused("g", "graph [ label \"" + token, "limit of 16 MiB").check(folder);
    refused("g", "<graphml a='" + token, "limit of 16 MiB").check(folder);
    refused("g", "a,b\nb," + "c".repeat(4097), "line 2", "limit of 4096").check(folder);
    byte[] line = ("1 2\n".repeat(20_000) + token.repeat(4)).getBytes(UTF_8);
    assertThatThrownBy(() -> refused("g", line).read(folder, line, "", Long.MAX_VALUE))
        .hasMessageContainingAll("line 20001", "limit of 64 MiB");
  }
}
