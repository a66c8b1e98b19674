package io.kingpost.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A fenced block of the manual.
 *
 * @param label the words after the opening fence, such as "sh" or "sh cluster"
 */
record CodeBlock(String label, String text) {
  private static final Pattern FENCED = Pattern.compile("(?ms)^```([^\\n]*)\\n(.*?)^```$");

  /** Returns the blocks of a Markdown page that have a label. */
  static List<CodeBlock> of(Path page, String label) throws IOException {
    return FENCED
        .matcher(Files.readString(page))
        .results()
        .map(block -> new CodeBlock(block.group(1), block.group(2)))
        .filter(block -> block.label().equals(label))
        .toList();
  }

  /** Returns the text with what it would write to /tmp moved into a folder of the test's. */
  String writingTo(Path folder) {
    return text.replace("/tmp/", folder + "/");
  }
}
