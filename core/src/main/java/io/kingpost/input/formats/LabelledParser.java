package io.kingpost.input.formats;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.files.InputFile;
import io.kingpost.store.Stores;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the formats that declare their vertices. Vertices go by their labels if all have distinct
 * ones, and may be declared after their edges, so a first pass collects them. Memory grows with the
 * vertices alone.
 */
public record LabelledParser(GraphSyntax syntax) implements EdgeParser {

  @Override
  public String description() {
    return syntax.description() + "; vertices go by their labels if all have distinct ones";
  }

  @Override
  public void read(InputFile file, Stores stores, long start, long end, Intake intake)
      throws IOException {
    Labels labels = new Labels();
    syntax.scan(file, stores, labels);
    labels.explain(intake);
    if (syntax.hasExactIds() || !labels.areDistinctIntegers()) {
      intake.keepIdsExact();
    }
    syntax.scan(
        file,
        stores,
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
