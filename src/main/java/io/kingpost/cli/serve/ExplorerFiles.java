package io.kingpost.cli.serve;

import io.kingpost.cli.serve.http.Reply;
import io.kingpost.output.picture.PageFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The explorer's files. They are listed here, so no request's path ever reaches the class path. */
final class ExplorerFiles {
  private static final List<String> OWN =
      List.of(
          "explorer.css",
          "explorer.js",
          "api.js",
          "query.js",
          "completion.js",
          "icicle.js",
          "icon.svg");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  /** The page may load from and talk to this server alone, and no other page may frame it. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private ExplorerFiles() {}

  /** Returns the reply for each path. Paths mirror the packages, as the scripts' imports need. */
  static Map<String, Reply> byPath() {
    Map<String, Reply> files = new HashMap<>();
    files.put(
        "/", file("/io/kingpost/cli/serve/index.html").with("Content-Security-Policy", POLICY));
    files.put("/page/cytoscape.js", file(PageFiles.CYTOSCAPE));
    OWN.forEach(name -> add("cli/serve/" + name, files));
    PageFiles.MODULES.forEach(name -> add("output/picture/" + name, files));
    add("output/picture/" + PageFiles.STYLE, files);
    return files;
  }

  private static void add(String path, Map<String, Reply> files) {
    files.put("/page/" + path, file("/io/kingpost/" + path));
  }

  private static Reply file(String resource) {
    String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1));
    return Reply.of(200, type + "; charset=utf-8", PageFiles.read(resource));
  }
}
