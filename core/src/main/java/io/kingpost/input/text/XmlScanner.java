package io.kingpost.input.text;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.Limits;
import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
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
 * Streams a document through the JDK's XML parser, within the limits of size and nesting. It reads
 * no document type and no external entity.
 */
public final class XmlScanner {
  private static final int PROLOG_CHARS = 1 << 14;

  /** The first element, or a document type before it. */
  private static final Pattern DOCTYPE = Pattern.compile("(?i)(<\\w)|<!DOCTYPE[^\\[>]*+>?");

  /** Takes the events of a document, while the parser stands on each. */
  public interface Handler {
    /** Takes the start of an element. */
    default void start(XMLStreamReader xml, long line) throws FormatException {}

    /** Takes a piece of the open element's text. */
    default void text(XMLStreamReader xml) throws FormatException {}

    /** Takes the end of the open element. */
    default void end(XMLStreamReader xml) throws FormatException {}
  }

  private XmlScanner() {}

  /** Reads a whole document. */
  public static void scan(Reader document, Handler handler) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // No entity can be declared, and newer JDKs would count each "&amp;" towards these two.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxElementDepth", 0);

    Metered text = new Metered(withoutDoctype(document));
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      int depth = 0;
      long textChars = 0;
      while (xml.hasNext()) {
        text.startToken(xml.getLocation().getLineNumber());
        switch (xml.next()) {
          case XMLStreamConstants.START_ELEMENT -> {
            textChars = 0;
            if (++depth > Limits.NESTING) {
              throw Limits.tooDeep(text.line);
            }
            handler.start(xml, xml.getLocation().getLineNumber());
          }
          case XMLStreamConstants.END_ELEMENT -> {
            depth--;
            handler.end(xml);
          }
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
            textChars += xml.getTextLength();
            if (textChars > Limits.TOKEN_CHARS) {
              throw Limits.tokenTooLong(text.line);
            }
            handler.text(xml);
          }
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
