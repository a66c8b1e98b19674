package io.kingpost.input.formats;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.text.Lines;
import io.kingpost.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads Pajek, GML and GraphML. Vertices go by their labels if all have distinct ones, and may be
 * declared after their edges, so a first pass collects them. Memory grows with the vertices alone.
 */
public record LabelledParser(GraphSyntax syntax, Labels labels) implements EdgeParser {
  public static EdgeParser of(GraphSyntax syntax) {
    return new LabelledParser(syntax, new Labels());
  }

  @Override
  public String description() {
    return syntax.description() + "; vertices go by their labels if all have distinct ones";
  }

  @Override
  public EdgeParser prepare(InputFile file, Stores stores) throws IOException {
    Labels found = new Labels();
    try (InputStream in = file.open(stores, 0)) {
      syntax.scan(new Lines(in, 0, Long.MAX_VALUE), found);
    }
    return new LabelledParser(syntax, found);
  }

  @Override
  public void read(Lines lines, Intake intake) throws IOException {
    labels.explain(intake);
    if (syntax.hasExactIds() || !labels.areDistinctIntegers()) {
      intake.keepIdsExact();
    }
    syntax.scan(
        lines,
        new GraphSyntax.Listener() {
          @Override
          public void vertex(String key, @Nullable String label, long line) {}

          @Override
          public void edge(String source, String target, @Nullable String weight, long line)
              throws FormatException {
            String from = labels.idOf(source);
            String to = labels.idOf(target);
            if (from == null || to == null) {
              bad(
                  line,
                  "the edge names the vertex "
                      + Excerpt.of(from == null ? source : target)
                      + ", which is not declared");
            } else if (!intake.weighs() || intake.admits(weight, line)) {
              intake.edge(from, to, line);
            }
          }

          @Override
          public void bad(long line, String reason) throws FormatException {
            intake.bad(line, reason);
          }
        });
  }
}
