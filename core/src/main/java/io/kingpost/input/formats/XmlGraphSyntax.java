package io.kingpost.input.formats;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.XmlScanner;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * GraphML and GEXF. Nested graphs are flattened, and ports are their nodes.
 *
 * @param declared the encoding that the document names, where nothing overrules that
 * @param weightName the name or id of the attribute that is an edge's weight, if one is asked for
 */
public record XmlGraphSyntax(
    boolean gexf, @Nullable Encoding declared, @Nullable String weightName, boolean hasExactIds)
    implements GraphSyntax {
  private static final Pattern GEXF = Pattern.compile("<(\\w++:)?gexf[\\s/>]");
  private static final Pattern ENCODING =
      Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*+=\\s*+[\"'](\\w[\\w.-]*+)");

  /** Accepts any XML or HTML, so that none is mistaken for a table. */
  public static boolean recognises(Head head) throws IOException {
    return head.firstLine("")
        .matches(
            "(?is)<(\\?xml|!--|!doctype|(\\w++:)?(graphml|gexf|html|graph)(\\s|>\\s*+(<|$)|$)).*");
  }

  /** Returns the syntax of a document. */
  public static XmlGraphSyntax of(Head head, InputOptions options) throws FormatException {
    Matcher named = ENCODING.matcher(head.asLatin1());
    // An editor that saves the file in another encoding leaves the declaration as it was.
    boolean settled =
        options.ids().encoding() != null
            || head.file().encoding().isTranscoded()
            || head.file().markBytes() > 0;
    Encoding declared = null;
    if (!settled && named.lookingAt() && !named.group(1).matches("(?i)utf.*|(us-)?ascii")) {
      if (!Charset.isSupported(named.group(1))) {
        throw new FormatException(
            "its encoding " + Excerpt.of(named.group(1)) + " is unknown. Give --encoding.");
      }
      declared = new Encoding(named.group(1));
    }
    boolean own = head.asLatin1().contains("attr.name=\"" + GraphMlElements.ESCAPED_LABEL + "\"");
    return new XmlGraphSyntax(
        GEXF.matcher(head.asLatin1()).find(), declared, options.weightColumn(), own);
  }

  @Override
  public String description() {
    return gexf ? "GEXF" : "GraphML";
  }

  @Override
  public void scan(InputFile file, Stores stores, Listener listener) throws IOException {
    try (Reader text =
        declared == null ? file.reader(stores) : declared.reader(file.open(stores, 0))) {
      XmlScanner.scan(
          text,
          gexf
              ? new GexfElements(listener, weightName)
              : new GraphMlElements(listener, weightName));
    }
  }
}
