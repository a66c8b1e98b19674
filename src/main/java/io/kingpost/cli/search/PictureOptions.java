package io.kingpost.cli.search;

import io.kingpost.KingpostException;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.View;
import io.kingpost.output.picture.Attributes;
import io.kingpost.output.picture.PictureAnswer;
import io.kingpost.output.text.Output;
import io.kingpost.store.Stores;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a search's picture is coloured. */
final class PictureOptions {
  @Option(
      names = "--color-by",
      paramLabel = "WHAT",
      description =
          "For svg and html: community (default), trussness, or a column of --attributes.")
  private @Nullable String colouring;

  @Option(
      names = "--attributes",
      paramLabel = "FILE",
      description = "For svg and html: your own columns, in a table with a header and ids first.")
  private @Nullable String file;

  void check(OutputFormat format) {
    boolean picture = format == OutputFormat.SVG || format == OutputFormat.HTML;
    if (!picture && (colouring != null || file != null)) {
      throw KingpostException.badInput(
          "--color-by and --attributes are for pictures. Add --output svg or --output html.");
    }
  }

  PictureAnswer writer(View view, Output out, OutputFormat format, Stores stores) {
    Attributes attributes =
        file == null ? Attributes.NONE : Attributes.read(file, stores, view.snapshot());
    return new PictureAnswer(view, out, format, attributes, colouring);
  }
}
