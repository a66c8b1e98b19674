package io.kingpost.input.formats;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.Limits;
import io.kingpost.input.files.Head;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Lines;
import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * GraphML, streamed through the JDK's XML parser with document types and entities turned off.
 * Nested graphs are flattened, and ports are their nodes.
 *
 * @param charset the encoding of the bytes, after any transcoding
 * @param weightName the name or id of the key of an edge's weight, if one is asked for
 */
public record GraphMlSyntax(String charset, @Nullable String weightName, boolean hasExactIds)
    implements GraphSyntax {
  private static final int PROLOG_CHARS = 1 << 14;

  /** The first element, or a document type before it. */
  private static final Pattern DOCTYPE = Pattern.compile("(?i)(<\\w)|<!DOCTYPE[^\\[>]*+>?");

  private static final Pattern ENCODING =
      Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*+=\\s*+[\"'](\\w[\\w.-]*+)");

  /** Accepts any XML or HTML, so that none is mistaken for a table. */
  public static boolean recognises(Head head) throws IOException {
    return head.firstLine("")
        .matches(
            "(?is)<(\\?xml|!--|!doctype|(\\w++:)?(graphml|gexf|html|graph)(\\s|>\\s*+(<|$)|$)).*");
  }

  public static GraphMlSyntax of(Head head, InputOptions options) throws FormatException {
    Encoding found = head.file().encoding();
    String charset = found.equals(Encoding.WINDOWS_1252) ? found.title() : "UTF-8";
    Matcher declared = ENCODING.matcher(head.asLatin1());
    // An editor that saves the file in another encoding leaves the declaration as it was.
    boolean marked = found.isTranscoded() || head.file().markBytes() > 0;
    if (!marked && declared.lookingAt() && !declared.group(1).matches("(?i)utf.*|(us-)?ascii")) {
      charset = declared.group(1);
    }
    if (!Charset.isSupported(charset)) {
      throw new FormatException(
          "its encoding " + Excerpt.of(charset) + " is unknown. Save it as UTF-8.");
    }
    boolean own = head.asLatin1().contains("attr.name=\"" + GraphMlElements.ESCAPED_LABEL + "\"");
    return new GraphMlSyntax(charset, options.weightColumn(), own);
  }

  @Override
  public String description() {
    return "GraphML";
  }

  @Override
  public void scan(Lines lines, Listener listener) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // No entity can be declared, and newer JDKs would count each "&amp;" towards these two.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxElementDepth", 0);
    Metered text = new Metered(withoutDoctype(new Encoding(charset).reader(lines.stream())));
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      GraphMlElements elements = new GraphMlElements(xml, listener, weightName);
      while (xml.hasNext()) {
        text.startToken(xml.getLocation().getLineNumber());
        switch (xml.next()) {
          case XMLStreamConstants.START_ELEMENT -> elements.start();
          case XMLStreamConstants.END_ELEMENT -> elements.end();
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> elements.text();
          case XMLStreamConstants.DTD -> throw declaresEntities();
          default -> {}
        }
      }
    } catch (XMLStreamException e) {
      throw text.failure != null ? text.failure : malformed(e);
    }
  }

  /** Blanks out a document type. The parser would silently drop references to its entities. */
  private static Reader withoutDoctype(Reader in) throws IOException {
    char[] start = new char[PROLOG_CHARS];
    int length = IOUtils.read(in, start);
    Matcher doctype = DOCTYPE.matcher(new String(start, 0, length));
    if (doctype.find() && doctype.group(1) == null) {
      if (!doctype.group().endsWith(">")) {
        throw declaresEntities();
      }
      for (int i = doctype.start(); i < doctype.end(); i++) {
        start[i] = start[i] == '\n' ? '\n' : ' ';
      }
    }
    PushbackReader text = new PushbackReader(in, PROLOG_CHARS);
    text.unread(start, 0, length);
    return text;
  }

  private static FormatException declaresEntities() {
    return new FormatException(
        "its DOCTYPE may declare XML entities, which are not read. Delete the DOCTYPE.");
  }

  private static FormatException malformed(XMLStreamException fault) {
    Location place = fault.getLocation();
    String reason =
        String.valueOf(fault.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
    return new FormatException(
        place == null ? 0 : place.getLineNumber(),
        "it is not well-formed XML: "
            + Excerpt.printable(reason, 200)
            + " Check that it is whole.");
  }

  /**
   * The parser's input. It limits the length of a token, which the parser would buffer whole, and
   * remembers a failure to read, which the parser would report as malformed XML.
   */
  private static final class Metered extends FilterReader {
    @Nullable IOException failure;

    private long line;
    private long chars;

    Metered(Reader in) {
      super(in);
    }

    void startToken(long at) {
      line = at;
      chars = 0;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      try {
        if (chars > Limits.TOKEN_CHARS) {
          throw Limits.tokenTooLong(line);
        }
        int count = super.read(into, offset, length);
        chars += count;
        return count;
      } catch (IOException e) {
        failure = e;
        throw new IOException(e);
      }
    }
  }
}
