package io.kingpost.input;

import static io.kingpost.input.Example.reads;
import static io.kingpost.input.Example.refused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sheet of an xlsx workbook is read as a table. */
class WorkbookTest {
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String EDGE =
      "<row r='1'><c r='A1'><v>1</v></c><c r='B1'><v>2</v></c></row>";

  @TempDir Path folder;

  /** Returns the parts of a workbook with these sheets, given as a name and then its rows. */
  private static Map<String, byte[]> parts(String... sheets) {
    Map<String, String> parts = new HashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    for (int i = 0; i < sheets.length; i += 2) {
      list.append("<sheet name='%s' sheetId='%d' r:id='r%2$d'/>".formatted(sheets[i], i + 1));
      relations.append(
          "<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/sheet%1$d.xml'/>"
              .formatted(i + 1, RELATIONS));
      parts.put(
          "xl/worksheets/sheet" + (i + 1) + ".xml",
          "<worksheet><sheetData>" + sheets[i + 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='" + RELATIONS + "'><sheets>" + list + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><t>From</t></si><si><t>To</t></si><si><t>#a \"b\"</t></si></sst>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>");
    String part = "<Override PartName='/xl/%s.xml' ContentType='" + TYPE + "%s+xml'/>";
    parts.put(
        "[Content_Types].xml",
        "<Types>"
            + part.formatted("workbook", "sheet.main")
            + part.formatted("sharedStrings", "sharedStrings")
            + part.formatted("styles", "styles")
            + "</Types>");
    return parts.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().getBytes(UTF_8)));
  }

  private static byte[] book(String... sheets) throws IOException {
    return CompressionTest.zip(parts(sheets));
  }

  @Test
  void aReadMeSheetIsPassedOver() throws IOException {
    reads("g", book("Read me", EDGE.replace(">2<", ">9<"), "Data", EDGE), "1~2").check(folder);
  }

  @Test
  void cellsAreTheirTextAndRowsKeepTheirNumbers() throws IOException {
    String rows =
        "<row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='s'><v>1</v></c></row>"
            + "<row r='3'><c r='B3' t='s'><v>2</v></c><c r='C3'><v>1.2E1</v></c></row>"
            + "<row r='5'><c r='B5' s='1'><v>45000.5</v></c><c r='C5'><f>1+2</f><v>3</v></c></row>";
    reads(
            "g",
            book("Empty", "", "Data", rows),
            "#a \"b\"~12 2023-03-15T12:00~3",
            "g!Data: xlsx, header on line 2")
        .check(folder);
    refused("g", book("Data", rows + "<row r='9'><c r='B9'><v>1</v></c></row>"), "line 9")
        .check(folder);
  }

  @Test
  void ofSeveralSheetsOneMustBeNamed() throws IOException {
    String other = EDGE.replace(">2<", ">3<");
    reads("g", book("Nodes", other, "Edges", EDGE), "1~2").check(folder);
    refused("g", book("May", EDGE, "June", other), "'May', 'June'", "/g!May'").check(folder);
    assertThat(Reading.of(folder.resolve("g!June"), InputOptions.DEFAULT).edges())
        .containsExactly("1~3");
  }

  @Test
  void theLimitsHoldAndNoEntityIsRead() throws IOException {
    refused("g", book("S", "<a>".repeat(5000)), "limit of 1000").check(folder);
    refused("g", book("S", "<row><c><v>" + "1".repeat(Limits.TOKEN_CHARS + 1)), "limit of 16 MiB")
        .check(folder);
    Map<String, byte[]> parts = parts("S", EDGE);
    Path other = Files.writeString(folder.resolve("other"), "private");
    parts.put(
        "xl/sharedStrings.xml",
        ("<!DOCTYPE sst [<!ENTITY x SYSTEM '"
                + other.toUri()
                + "'>]><sst><si><t>&x;</t></si></sst>")
            .getBytes(UTF_8));
    refused("g", CompressionTest.zip(parts), "DOCTYPE").check(folder);
    parts.put("xl/sharedStrings.xml", new byte[Limits.HELD_BYTES]);
    refused("g", CompressionTest.zip(parts), "unpacks to more than the limit").check(folder);
  }
}
