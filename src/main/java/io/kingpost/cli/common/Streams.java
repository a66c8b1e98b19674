package io.kingpost.cli.common;

import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.StringJoiner;

/**
 * A command's standard streams.
 *
 * @param out for results; flushed when the command succeeds
 * @param err for progress and warnings
 */
public record Streams(InputStream in, Output out, PrintStream err) {
  /** Writes a line of progress or a warning, in which a user's text is harmless. */
  public void say(String message) {
    StringJoiner lines = new StringJoiner("\n");
    message.lines().forEach(line -> lines.add(Escaping.TERMINAL.apply(line)));
    err.println(lines);
  }
}
