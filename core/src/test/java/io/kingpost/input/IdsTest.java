package io.kingpost.input;

import static io.kingpost.input.Example.reads;
import static io.kingpost.input.Example.refused;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No row vanishes in silence, and ids that look wrong are refused or pointed out. */
class IdsTest {
  @TempDir Path folder;

  static Stream<Example> all() {
    return Stream.concat(rows(), ids());
  }

  private static Stream<Example> rows() {
    return Stream.of(
        reads(
            "g",
            "source,target\n#java,bob\n%go,ann\n# a remark, really\nbob,ann\n",
            "#java~bob %go~ann bob~ann"),
        reads("g", "#java,bob\n#java,ann\nbob,ann\n", "#java~bob #java~ann bob~ann"),
        reads(
            "g",
            "#who,whom\nbob,ann\n#who,whom\nann,cy\n",
            "bob~ann ann~cy",
            "'#who,whom' is a comment"),
        reads("g", "ticket,src,dst\n#17,1,2\n#18,2,3\n", "1~2 2~3"),
        reads("g", "src,dst\n1,2\n#2,3\n3,4\n", "1~2 3~4", "line 3: taken as a comment"),
        reads("g", "ann bob\n#java bob\n", "ann~bob", "line 2: taken as a comment"),
        reads(
            "g.sif",
            "#made by hand\n#java pp bob\nbob pp ann\n",
            "#java~bob bob~ann",
            "line 1: taken as a comment"),
        reads("g.sif", "#java\tlikes\tbob\n", "#java~bob"),
        reads("g --source-column=#A --target-column=B", "#A\tmy note\tB\nx\t1\ty\n", "x~y"),
        reads(
            "g --source-column=A --target-column=B", "#A,n,B\nx,1,y\n#A,n,B\n#z,1,y\n", "x~y #z~y"),
        reads("g", "My network\t\n\t\n1\t2\n2\t3\n", "1~2 2~3", "below a title of 'My network'"),
        reads(
            "g",
            "Our loans,,\npayer,payee,\nann,bob,\nbob,cy,\ncy,ann,\n",
            "ann~bob bob~cy cy~ann",
            "header on line 2"),
        reads("g", "Friends\nann,bob\nbob,cy\n", "ann~bob bob~cy", "below a title"),
        refused("g", "ann,\nbob,cy\n", "line 1", "target id is empty"),
        reads(
            "g",
            "lender,borrower\nann,bob\nbob,cy\ncy,ann\n",
            "ann~bob bob~cy cy~ann",
            "header on line 1"));
  }

  private static Stream<Example> ids() {
    return Stream.of(
        refused("g", "Ann Lee Bob Kay {}\nBob Kay Cy Fox {}\n", "spaces seem"),
        refused("g", "Ann Lee Bob Kay\nBob Kay Cy Fox\nCy Fox Ann Lee\n", "spaces seem"),
        refused(
            "g", "New York Boston\nBoston Austin\nAustin New York\nNew York Austin\n", "quotes"),
        refused("g", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "tuples"),
        reads("g.adjlist", "(0, 0) (0, 1) ('a)', 2)\n(0, 1)\n", "(0, 0)~(0, 1) (0, 0)~('a)', 2)"),
        reads(
            "g --format=tuples",
            "(0, 0) (0, 1) {'w': 1}\n(1,2)\n('a b', 'c', 0.5),\n",
            "(0, 0)~(0, 1) 1~2 a b~c"),
        refused("g --format=tuples", "(0, 0) (0, 1\n", "line 1", "two ids"),
        reads("g --format=halves", "Ann Lee Bob Kay {}\nCy Di\n", "Ann Lee~Bob Kay Cy~Di"),
        refused("g --format=halves", "Ann Lee Bob {}\n", "line 1", "even number"),
        reads("g", "(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)\n", "(0, 0)~(0, 1) (0, 1)~(1, 1)"),
        reads(
            "g.adjlist --delimiter=tab", "(0, 0)\t(0, 1)\t(1, 1)\n", "(0, 0)~(0, 1) (0, 0)~(1, 1)"),
        refused("g", "ann;bob;cy;di\nbob;cy;di\ncy;di\n", "--format adjlist --delimiter ';'"),
        reads("g --format=adjlist --delimiter=;", "ann;bob;cy\nbob;cy\n", "ann~bob ann~cy bob~cy"),
        refused("g", "ann\001bob\nbob\001\\N\n", "line 2", "missing value"),
        reads("g", "src\tdst\ttrussness\n\\\\N\tb\t2\n", "\\N~b"),
        reads("g", "src,dst\nann,bob\nbob,NULL\n", "ann~bob bob~NULL", "line 3", "--null=NULL"),
        refused("g --null=NULL", "src,dst\nann,bob\nbob,NULL\n", "line 3", "missing value"),
        reads(
            "g --null=0 --skip-bad-lines", "1,2\n0,2\n2,0.0\n2,3\n", "1~2 2~3", "line 2: skipped"),
        reads(
            "g",
            "src,dst\nAnn,bob\nbob,cy\ncy,di\nann,di\n",
            "Ann~bob bob~cy cy~di ann~di",
            "'Ann' and 'ann'",
            "--fold-ids"),
        reads("g", "src,dst\nZo\u00eb,b\nb,Zoe\u0308\n", "Zo\u00eb~b b~Zoe\u0308", "--fold-ids"),
        reads("g --fold-ids", "src,dst\nZO\u00cb,B\nb,Zoe\u0308\n", "zo\u00eb~b b~zo\u00eb"),
        reads(
            "g --encoding=Shift_JIS",
            "src,dst\n東京,大阪\n".getBytes(Charset.forName("Shift_JIS")),
            "東京~大阪"),
        reads(
            "g --encoding=windows-1251",
            "graph [ edge [ source \"Яна\" target 2 ] ]".getBytes(Charset.forName("windows-1251")),
            "Яна~2"),
        reads("g --encoding=utf8", "\ufeffsrc,dst\nZoë,b\n", "Zoë~b"),
        refused(
            "g --encoding=UTF-8",
            "src,dst\nZoë,b\n".getBytes(Charset.forName("latin1")),
            "line 2",
            "not UTF-8"),
        refused("g --encoding=ascii", "src,dst\nZoë,b\n", "not valid in its encoding"),
        refused("g --encoding=klingon", "1 2\n", "--encoding cannot be 'klingon'"),
        refused(
            "g --weight-column=3 --min-weight=9",
            "1 2 0.5\n2 3 4\n",
            "all 2 rows",
            "from 0.5 to 4"));
  }

  @ParameterizedTest
  @MethodSource("all")
  void readsOrNamesTheCause(Example example) throws IOException {
    example.check(folder);
  }
}
