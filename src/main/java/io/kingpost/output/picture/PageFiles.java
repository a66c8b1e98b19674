package io.kingpost.output.picture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kingpost.output.text.Output;
import io.kingpost.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The files of the picture's page. The explorer serves them, and {@code html} holds them. */
public final class PageFiles {
  /** Where its WebJar has Cytoscape.js. */
  public static final String CYTOSCAPE =
      "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.min.js";

  /** The page's modules, each after those that it imports. */
  public static final List<String> MODULES =
      List.of(
          "dom.js",
          "orientation.js",
          "overlay.js",
          "stylesheet.js",
          "graph.js",
          "panel.js",
          "picture.js");

  public static final String STYLE = "picture.css";

  /** What could end a script element, steer a terminal or reorder a line. */
  private static final Pattern UNSAFE = Pattern.compile("[<\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069]");

  private PageFiles() {}

  /** Returns a resource's text. A name with no leading slash lies in this package. */
  public static String read(String name) {
    try (InputStream in = requireNonNull(PageFiles.class.getResourceAsStream(name), name)) {
      // A browser hashes a script after it has turned each CRLF into LF.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a page that needs nothing else. Its policy admits its own scripts and no request. */
  static void writeStandalone(String title, Map<String, ?> scene, Output out) {
    String library = read(CYTOSCAPE);
    StringBuilder modules = new StringBuilder();
    MODULES.forEach(name -> modules.append(read(name)));
    // Joined into one module, they need no imports.
    String script = (modules + read("standalone.js")).replaceAll("(?m)^import [^;]*;\n", "");
    out.text("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    out.text("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';");
    out.text(
        " style-src 'unsafe-inline'; script-src " + hash(library) + " " + hash(script) + "\">\n");
    out.text("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.text("<title>" + Svg.markup(title) + "</title>\n");
    out.text(
        "<style>\n" + read(STYLE) + "</style>\n</head>\n<body>\n<main id=\"picture\"></main>\n");
    out.text("<script id=\"scene\" type=\"application/json\">");
    out.text(embedded(scene) + "</script>\n<script>" + library + "</script>\n");
    out.text("<script type=\"module\">" + script + "</script>\n</body>\n</html>\n");
  }

  private static String embedded(Map<String, ?> scene) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = Json.FACTORY.createGenerator(text)) {
      Json.write(json, scene);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return UNSAFE
        .matcher(text.toString())
        .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
  }

  private static String hash(String script) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }
}
