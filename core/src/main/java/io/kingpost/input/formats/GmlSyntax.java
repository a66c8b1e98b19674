package io.kingpost.input.formats;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.Limits;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.text.Encoding;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The Graph Modelling Language: lists of keys and values, as in {@code graph [ node [ id 1 label
 * "a" ] edge [ source 1 target 2 ] ]}. Line breaks mean nothing in it.
 *
 * @param weightKey the key of an edge's weight, if one is asked for
 */
public record GmlSyntax(@Nullable String weightKey) implements GraphSyntax {
  private static final Pattern GRAPH = Pattern.compile("(?:^|\\s)graph\\s*+\\[\\s*+[A-Za-z#\\]]");

  public static boolean recognises(Head head) throws IOException {
    String start = String.join("\n", head.firstLines(12, "#"));
    return head.isNamed(".gml")
        || (GRAPH.matcher(start).find()
            && start.matches("(?is)(graph|creator|version|comment)[\\s\\[].*"));
  }

  @Override
  public String description() {
    return "GML";
  }

  @Override
  public void scan(InputFile file, Stores stores, Listener listener) throws IOException {
    try (InputStream in = file.open(stores, 0)) {
      document(new Tokens(in), listener);
    }
  }

  private void document(Tokens tokens, Listener listener) throws IOException {
    boolean seen = false;
    for (String key = tokens.key(0); key != null; key = tokens.key(0)) {
      boolean list = tokens.value() == null;
      if (list && !key.equalsIgnoreCase("graph")) {
        entries(tokens, 1);
      } else if (list && seen) {
        throw new FormatException(
            tokens.line, "a second graph begins. Save each in a file of its own.");
      } else if (list) {
        graph(tokens, listener);
        seen = true;
      }
    }
  }

  private void graph(Tokens tokens, Listener listener) throws IOException {
    for (String key = tokens.key(1); key != null; key = tokens.key(1)) {
      long line = tokens.line;
      if (tokens.value() != null) {
        continue;
      }
      Map<String, String> entries = entries(tokens, 2);
      if (key.equalsIgnoreCase("node")) {
        String id = entries.get("id");
        if (id == null) {
          listener.bad(line, "the node has no id");
        } else {
          listener.vertex(id, entries.getOrDefault("label", entries.get("name")), line);
        }
      } else if (key.equalsIgnoreCase("edge")) {
        String source = entries.get("source");
        String target = entries.get("target");
        if (source == null || target == null) {
          listener.bad(line, "the edge has no " + (source == null ? "source" : "target"));
        } else {
          listener.edge(
              source,
              target,
              weightKey == null ? null : entries.get(weightKey.toLowerCase(Locale.ROOT)),
              line);
        }
      }
    }
  }

  /** Reads to the end of a list, and returns its own simple values by their keys in lower case. */
  private static Map<String, String> entries(Tokens tokens, int depth) throws IOException {
    if (depth > Limits.NESTING) {
      throw Limits.tooDeep(tokens.line);
    }
    Map<String, String> entries = new HashMap<>();
    for (String key = tokens.key(depth); key != null; key = tokens.key(depth)) {
      String value = tokens.value();
      if (value == null) {
        entries(tokens, depth + 1);
      } else {
        entries.putIfAbsent(key.toLowerCase(Locale.ROOT), value);
      }
    }
    return entries;
  }

  /** Cuts a stream into keys, values and brackets. */
  private static final class Tokens {
    long line = 1;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private byte[] token = new byte[64];
    private int length;

    Tokens(InputStream in) {
      this.in = in;
    }

    /** Returns the next key of a list this deep, or null at the list's end. */
    @Nullable String key(int depth) throws IOException {
      int first = skipBlanks();
      if (first < 0 && depth > 0) {
        throw new FormatException(
            line, "it ends before a closing bracket. Check that it is whole.");
      } else if (first < 0 || (first == ']' && depth > 0)) {
        take();
        return null;
      } else if (first != '_' && first < 0x80 && !Character.isLetter(first)) {
        throw new FormatException(
            line,
            "expected a GML key and found "
                + Excerpt.of(Character.toString(first))
                + ". Check the quotes and brackets before it.");
      }
      return word();
    }

    /** Returns the value of the last key, or null if it is a list, which has then begun. */
    @Nullable String value() throws IOException {
      int first = skipBlanks();
      if (first < 0 || first == ']') {
        throw new FormatException(
            line,
            "the key "
                + Encoding.excerpt(token, 0, length)
                + " has no value. Check that the file is whole, and its quotes.");
      } else if (first == '[') {
        take();
        return null;
      }
      return first == '"' ? string() : word();
    }

    private String word() throws IOException {
      length = 0;
      for (int b = peek(); b > ' ' && b != '[' && b != ']' && b != '"'; b = peek()) {
        append(take());
      }
      return Encoding.decodeLeniently(token, 0, length);
    }

    private String string() throws IOException {
      long start = line;
      length = 0;
      take();
      for (int b = take(); b >= 0; b = take()) {
        if (b != '"') {
          append(b);
        } else if (length > 0 && token[length - 1] == '\\' && peek() > ' ' && peek() != ']') {
          // GML has no such escape, but some writers use it, and no string can end here.
          token[length - 1] = '"';
        } else {
          return Entities.decode(Encoding.decodeLeniently(token, 0, length));
        }
      }
      throw new FormatException(start, "a quote is never closed. Check that the file is whole.");
    }

    /** Passes over blanks and comments, and returns the next byte without taking it. */
    private int skipBlanks() throws IOException {
      boolean comment = false;
      for (int b = peek(); b >= 0; b = peek()) {
        comment = b == '#' || (comment && b != '\n' && b != '\r');
        if (b > ' ' && !comment) {
          return b;
        }
        take();
      }
      return -1;
    }

    private void append(int b) throws FormatException {
      if (length == Limits.TOKEN_CHARS) {
        throw Limits.tokenTooLong(line);
      } else if (length == token.length) {
        token = Arrays.copyOf(token, 2 * length);
      }
      token[length++] = (byte) b;
    }

    private int peek() throws IOException {
      if (position == limit) {
        limit = in.readNBytes(buffer, 0, buffer.length);
        position = 0;
      }
      return position < limit ? buffer[position] & 0xff : -1;
    }

    private int take() throws IOException {
      int b = peek();
      position += b < 0 ? 0 : 1;
      line += b == '\n' || (b == '\r' && peek() != '\n') ? 1 : 0;
      return b;
    }
  }
}
