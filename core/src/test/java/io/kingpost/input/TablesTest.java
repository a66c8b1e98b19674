package io.kingpost.input;

import static io.kingpost.input.Example.reads;
import static io.kingpost.input.Example.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Delimited text as people save it gives the clean file's edges, or a message with the cause. */
class TablesTest {
  private static final String NAMES = "Zoë~Bo Bo~Cy Cy~Zoë";
  private static final String NUMBERS = "1~2 2~3 3~1";

  @TempDir Path folder;

  static Stream<Example> all() {
    return Stream.of(encodings(), layouts(), exports(), doubts(), lookalikes())
        .flatMap(List::stream);
  }

  @ParameterizedTest
  @MethodSource("all")
  void readsOrNamesTheCause(Example example) throws IOException {
    example.check(folder);
  }

  private static List<Example> encodings() {
    List<Example> examples = new ArrayList<>();
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = "Source,Target\nZoë,Bo\nBo,Cy\nCy,Zoë\n".replace("\n", end);
      for (String charset : List.of("UTF-8", "windows-1252", "UTF-16LE", "UTF-16BE")) {
        examples.add(reads("g", text.getBytes(Charset.forName(charset)), NAMES));
      }
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
        examples.add(reads("g", ("\ufeff" + text).getBytes(Charset.forName(charset)), NAMES));
      }
    }
    return examples;
  }

  private static List<Example> layouts() {
    return List.of(
        reads(
            "g",
            "from;to;weight\nZoë;Bo;0,5\n;;\n\nBo;Cy;1,5\nCy;Zoë;2\n",
            NAMES,
            "semicolon",
            "'from' (column 1)"),
        reads("g", "sep=;\nZoë;Bo\nBo;Cy\nCy;Zoë\n", NAMES),
        reads(
            "g",
            "Friends, 2024\n\nDate,TARGET,Note,source\n2024-01-02,Bo,,Zoë\n2024-01-03,Cy,x,Bo\n2024-01-04,Zoë,,Cy\n",
            NAMES,
            "line 3, below a title"),
        reads("g", ",a,b\n0,1,2\n1,2,3\n2,3,1\n", NUMBERS),
        reads("g", "\"u\" \"v\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n", NUMBERS),
        reads("g", "node_1 , node_2\n 1.0 , 2.0\n2.0,3.0\nnode_1 , node_2\n3.0,1.0", NUMBERS),
        reads("g", "# FromNodeId\tToNodeId\n1\t2\n2 3\n  3   1  \n", NUMBERS),
        reads("g", "2024-01-02,1,2,0.5\n2024-01-03,2,3,1.5\n2024-01-04,3,1,0.1\n", NUMBERS),
        reads(
            "g --source-column=3 --target-column=1 --no-header", "2|x|1\n3|y|2\n1|z|3\n", NUMBERS),
        reads("g --weight-column=W --min-weight=1", "src;dst;w\n1;2;0,5\n2;3;1,0\n", "2~3"),
        reads(
            "g",
            "src,dst\n\"Doe, Jane\",\"say \"\"hi\"\"\"\n007,7\n",
            "Doe, Jane~say \"hi\" 007~7"),
        reads(
            "g --weight-column=w --min-weight=1200.4",
            "src;dst;w\n1;2;1,200.5\n2;3;1.200,5\n3;1;1\u00a0200,5\n1;4;1.200,3\n",
            NUMBERS),
        reads("g", "#java,#go\n#go,#c\n", "#java~#go #go~#c"));
  }

  private static List<Example> exports() {
    return List.of(
        reads("g", "1 2 {}\n2 3 {'a': 1, 'b': \"x y\"}\n3 1 {}\n", NUMBERS),
        reads(
            "g --weight-column=weight --min-weight=2",
            "a b {'weight': 1}\nb c {'c': 0, 'weight': np.float64(2.5)}\n",
            "b~c"),
        reads(
            "g", ":START_ID,role,:END_ID,:TYPE\n1,x,2,KNOWS\n2,y,3,KNOWS\n3,z,1,KNOWS\n", NUMBERS),
        reads(
            "g",
            "\"_id\",\"_labels\",\"_start\",\"_end\",\"_type\"\n\"1\",\":P\",,,\n,,\"1\",\"2\",\"KNOWS\"\n",
            "1~2"),
        reads(
            "g",
            "creationDate|Person1Id|Person2Id\n1262304000000|1|2\n1262304000001|2|3\n1262304000002|3|1\n",
            NUMBERS),
        reads("g", "Person.id|Person.id|creationDate\n1|2|2010-01-01T00:00\n", "1~2"),
        reads(
            "g.graph",
            "src\tdst\ttrussness\n\\x23a\\\\\t\\x22b\\tc\t2\nNA\t12.0\t2\n\\x00\t\\x85\\n\t2\n",
            "#a\\~\"b\tc NA~12.0 \0~\u0085\n"),
        reads("g", "result\tk\tsrc\tdst\n1\t3\ta\\tb\tc\n", "a\tb~c"),
        refused("g", "src\tdst\ttrussness\na\\q\tb\t2\n", "line 2", "escape"),
        refused("g", ":START_ID(Person),:END_ID(Film)\n1,1\n", "id spaces", "--source-column"));
  }

  private static List<Example> doubts() {
    return List.of(
        reads(
            "g",
            "src,dst\n1,2\n1.23E+11,2\n",
            "1~2 1.23E+11~2",
            "line 3",
            "a spreadsheet has reformatted"),
        reads(
            "g",
            "1;2\n12\u00a0345;2\n",
            "1~2 12\u00a0345~2",
            "line 2",
            "a spreadsheet has reformatted"),
        refused("g.jsonl", "// note\n{\"src\":1,\"dst\":2}\n", "line 1", "not valid JSON"),
        reads("g", "line,src_port,dst_port\nx,AA,BB\nx,BB,CC\n", "AA~BB BB~CC"),
        reads(
            "g",
            "Friends 2024\n1 2\n2 3\n3 1\n",
            "Friends~2024 " + NUMBERS,
            "'Friends', '2024' is an edge (else give --header)"),
        reads("g --header", "a,b\na,b\nb,c\n", "a~b b~c"),
        reads("g --header", "3 4\n1 2 9\n2 3 9\n3 1 9\n1 3 9\n", NUMBERS + " 1~3"),
        refused("g", "3 4\n1 2\n2 3\n3 1\n1 3\n", "numbers of vertices and edges", "--header"),
        reads("g", "3 4\n1 2\n2 3\n3 1\n", "3~4 " + NUMBERS),
        refused("g", "V1,V2\nann,bob\nbob,eve\n", "--header or --no-header"),
        refused("g", "0,5,6\n1,6,7\n2,7,5\n3,7,8\n", "--source-column 2 --target-column 3"),
        reads("g", "e 1 2\ne 2 3\ne 3 1\n", NUMBERS),
        refused("g", "(1, 2)\n(2, 3)\n", "brackets"),
        refused("g", "| a | b |\n|---|---|\n| 1 | 2 |\n", "rules"),
        refused("g", "", "is empty"),
        refused("g", "# nothing\n", "empty but for"),
        refused("g", "source,target\n", "empty but for"),
        refused("g", "payer,payee\n", "empty but for"),
        reads("g", "peter,oliver\n", "peter~oliver", "is an edge (else give --header)"),
        refused("g", "u,v\nid,key\n" + clique("%2$d,%3$d\n"), "line 2", "second row of the header"),
        refused("g", "1\n2\n", "two columns", "--delimiter"),
        refused("g", "a,b;c\nd,e;f\n", "--delimiter"),
        refused("g", "wer,wen\nann,bob\nbob,cy\ncy,ann\n", "--header or --no-header"),
        refused("g", "source,target\nann,bob\nDoe, Jane,bob\n", "line 3", "need quotes"),
        refused("g", "source,target\nann,\n", "line 2", "target id is empty"),
        refused("g", "source,target\n\"ann,bob\n", "quote"),
        refused("g", ",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", "adjacency matrix"),
        refused("g", "Id,Label\n1,ann\n2,bob\n", "vertices, not edges"),
        refused("g", "1 2 3 4\n2 3 4\n3 4\n", "--format adjlist"),
        refused("g --source-column=x", "src,dst\n1,2\n", "no column 'x'", "'src', 'dst'"),
        refused(
            "g --weight-column=w --min-weight=5",
            "src;dst;w\n1;2;1,000\n",
            "decimals or thousands"),
        refused("g", new byte[] {'O', 'R', 'C', 0x15, 4}, "ORC", "--engine spark"),
        refused("g", new byte[100], "binary data"));
  }

  /** Columns and rows that could pass for ends and edges. */
  private static List<Example> lookalikes() {
    String numbers = clique("%2$d~%3$d ").strip();
    String names = clique("v%2$d~v%3$d ").strip();
    String open = "Give --source-column";
    String period = "person,friend,from,to\n" + clique("%2$d,%3$d,2020-01-02,\n");
    return List.of(
        reads("g", "from to\n" + clique("%d %d %d\n"), numbers),
        reads("g", "weight\tfrom\tto\n" + clique("r%d\t1\tv%d\tv%d\n"), names),
        reads("g", "from to\n" + clique("%2$d %3$d %1$d\n"), numbers),
        reads("g", clique("%d,%d,%d\n"), numbers),
        reads("g", "tie,user,friend\n" + clique("%d,%d,%d\n"), numbers),
        refused("g", "tie,user,friend\n2,4,9\n4,2,8\n5,7,3\n7,1,6\n8,5,2\n9,3,1\n", open),
        refused("g", "id,user,friend,since\n2,1,2,x\n1,2,3,x\n", open),
        reads("g", clique("140000000%2$d %2$d %3$d\n"), numbers),
        reads("g", clique("%2$d %3$d 140000000%2$d\n"), numbers),
        refused("g", rows(i -> i + ",0," + (500 + i) + "\n"), open),
        reads(
            "g",
            rows(i -> (1400000000 + i / 2) + ",0," + i + "\n"),
            rows(i -> "0~" + i + " ").strip()),
        reads(
            "g",
            "from to\n" + rows(i -> 2 * i + " 0 " + i + "\n"),
            rows(i -> "0~" + i + " ").strip()),
        reads(
            "g", rows(i -> i + " " + (i + 1) + " 1\n"), rows(i -> i + "~" + (i + 1) + " ").strip()),
        reads("g", clique("\"Fri, Jan %2$d, 2024\",v%2$d,v%3$d\n"), names),
        reads("g", "Date,Who,Whom\n" + clique("%2$d-Mar-24,v%2$d,v%3$d\n"), names),
        reads("g", clique("%2$d March 2024 9:30;v%2$d;v%3$d\n"), names),
        reads("g", clique("v%2$d v%3$d 0,%1$d\n"), names),
        reads(
            "g",
            "Flat no 1,Flat no 2\nFlat no 2,Flat no 3\n",
            "Flat no 1~Flat no 2 Flat no 2~Flat no 3"),
        reads(
            "g",
            clique("w%2$d,w%3$d,%2$d,%2$d\n") + "w1,w9,1,2\nw2,w9,3,1\nw3,w9,5,4\nw4,w9,4,6\n",
            clique("w%2$d~w%3$d ") + "w1~w9 w2~w9 w3~w9 w4~w9"),
        reads(
            "g",
            "4,8,C,B\n2,8,B,B\n7,8,A,B\n5,8,A,A\n5,8,C,C\n3,8,A,C\n",
            "4~8 2~8 7~8 5~8 5~8 3~8"),
        reads("g", "1950,7,3\n", "1950~7"),
        reads("g", clique("%2$d,%3$d,v%2$d,v%3$d\n"), numbers),
        reads("g", "gene1,gene2,text,lab\n" + clique("v%2$d,v%3$d,%1$d,%1$d\n"), names),
        reads("g", period, numbers),
        reads("g --source-column=person --target-column=friend", period, numbers),
        reads("g", "person,friend,start,end\nx,y,2020-01-02,2021-01-02\n", "x~y"),
        reads("g", "a,b,From,To\n" + clique("%2$d,%3$d,199%2$d,200%3$d\n"), numbers),
        reads("g", "0,1\n" + clique("v%2$d,v%3$d\n"), names, "header on line 1"),
        reads("g", ",0,1\n" + clique("%d,%d,%d\n"), numbers),
        reads("g", "0,1\n" + clique("%2$d,%3$d\n"), "0~1 " + numbers),
        reads("g", "0,1\n1,a\na,b\nb,c\n", "0~1 1~a a~b b~c"),
        reads(
            "g",
            "Made by,Jo\nDate,2024-01-02\n\nPerson,Friend\n" + clique("%2$d,%3$d\n"),
            numbers,
            "line 4, below a title"),
        refused("g", "0 0 0 0 1 1 1 2 2 3\n1 2 3 4 2 3 4 3 4 4\n", "Transpose"),
        refused("g", "0e+00 1e+00 1e+00\n1e+00 0e+00 1e+00\n1e+00 1e+00 0e+00\n", "matrix"));
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.rangeClosed(1, 150).mapToObj(row).collect(Collectors.joining());
  }

  /** Returns the edges of K8, each formatted from an index out of order and its two ends. */
  private static String clique(String row) {
    StringBuilder text = new StringBuilder();
    for (int a = 1; a <= 8; a++) {
      for (int b = a + 1; b <= 8; b++) {
        text.append(String.format(Locale.ROOT, row, (8 * a + b) * 7 % 67, a, b));
      }
    }
    return text.toString();
  }

  private Reading readFolder(String input) {
    return Reading.of(List.of(folder + input), InputOptions.DEFAULT, 1000);
  }

  @Test
  void foldersAndGlobsLeaveOutWhatIsNoData() throws IOException {
    Files.writeString(folder.resolve("out.g"), "% sym unweighted\n1 2\n");
    Files.writeString(folder.resolve("part.e"), "2 3\n");
    for (String other :
        List.of("_SUCCESS", ".part.crc", "README.g", "meta.g", "ent.g.name", "part.v")) {
      Files.writeString(folder.resolve(other), "no edge\n");
    }
    assertThat(readFolder("").edges()).containsExactly("1~2", "2~3");
    assertThat(readFolder("/p*").edges()).containsExactly("2~3");
    assertThatThrownBy(() -> readFolder("/x*")).hasMessageContaining("No file matches");
    assertThatThrownBy(() -> readFolder("/x")).hasMessageContaining("does not exist");
  }

  @Test
  void weightsThatOverlapWithTheTargetsOfAFewHubsAreNotTakenForAnEnd() throws IOException {
    String rows =
        """
        2,14,85 0,11,50 2,28,31 0,24,86 1,19,14 2,14,24 1,10,1 1,28,47 1,4,62 2,5,61 0,8,52
        2,22,42 0,24,12 1,20,64 1,25,22 1,4,47 0,18,86 1,23,7 1,13,99 0,24,16 2,17,69 1,11,58
        0,3,31 0,21,46 2,6,21 0,27,79 1,14,19 2,18,50 1,25,81 2,1,72 1,2,25 1,9,17 0,26,58 2,16,39
        0,15,59 0,12,64 2,10,63 0,17,90 1,19,40 0,19,48 0,16,37 1,11,3 1,16,92 0,27,34 2,16,98
        1,23,90 0,28,72 0,19,99 1,12,61 2,7,7 2,9,63 1,24,51 0,11,37 0,16,7 1,16,27 1,22,36
        1,17,59
        """;
    Files.writeString(folder.resolve("g.csv"), rows.replace(' ', '\n'));
    assertThatThrownBy(() -> readFolder(""))
        .hasMessageContaining("--source-column 1 --target-column 2");
  }

  @Test
  void aHeaderInAFileOfItsOwnNamesTheColumnsOfTheNext() throws IOException {
    Files.writeString(folder.resolve("header.csv"), ":START_ID,since,:END_ID\n");
    Files.writeString(folder.resolve("part1.csv"), "1,2001,2\n2,2002,3\n");
    assertThat(readFolder("").edges()).containsExactly("1~2", "2~3");
  }

  @Test
  void eachHeaderInAFileOfItsOwnReplacesTheLast() throws IOException {
    Files.writeString(folder.resolve("a-header.csv"), ":START_ID,since,:END_ID\n");
    Files.writeString(folder.resolve("a-part.csv"), "1,2001,2\n");
    Files.writeString(folder.resolve("b-header.csv"), ":START_ID,:END_ID,since\n");
    Files.writeString(folder.resolve("b-part.csv"), "2,3,2002\n");
    assertThat(readFolder("").edges()).containsExactly("1~2", "2~3");
  }

  @Test
  void aLineThatIsTheHeaderOfOnePartIsThatOfAll() throws IOException {
    Files.writeString(folder.resolve("part-0.csv"), "u,v\n");
    Files.writeString(folder.resolve("part-1.csv"), "u,v\n1,2\n");
    Files.writeString(folder.resolve("part-2.csv"), "u,v\nx,y\n");
    assertThat(readFolder("").edges()).containsExactly("1~2", "x~y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nodes.csv", "g_nodename.txt", "G.Vertices"})
  void aListOfVerticesWithNoHeaderIsToldByItsName(String name) throws IOException {
    Files.writeString(folder.resolve(name), "1 ann\n2 bob\n");
    assertThat(readFolder("").edges()).containsExactly("1~ann", "2~bob");
    Files.writeString(folder.resolve("ties.csv"), "1,2\n");
    assertThatThrownBy(() -> readFolder("")).hasMessageContainingAll(name, "may not hold edges");
  }

  @Test
  void aTableOfVerticesBesideTheEdgesIsRefused() throws IOException {
    Files.writeString(folder.resolve("edges.csv"), "source,target\n1,2\n");
    Files.writeString(folder.resolve("people.csv"), "person,age\n1,30\n2,40\n");
    assertThatThrownBy(() -> readFolder(""))
        .hasMessageContainingAll("people.csv", "may not hold edges");
  }
}
