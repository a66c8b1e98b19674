package io.kingpost.cli.index;

import static java.util.Objects.requireNonNull;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.Parsing;
import io.kingpost.pipeline.ingest.Input;
import io.kingpost.pipeline.project.Events;
import io.kingpost.store.Stores;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The options that decide which graph an input gives. Any option that is added to these mixins is
 * recorded in the manifest, and repeated by {@code update --same-options}, with no further code.
 */
final class GraphOptions {
  @Spec private @Nullable CommandSpec spec;
  @Mixin final EdgeFileOptions files = new EdgeFileOptions();
  @Mixin final FilterOptions filters = new FilterOptions();

  /** Returns the options that a record stands for. */
  static GraphOptions of(RecordedOptions recorded) {
    GraphOptions options = new GraphOptions();
    try {
      Parsing.configure(new CommandLine(options)).parseArgs(recorded.arguments());
    } catch (ParameterException e) {
      throw KingpostException.badInput(
          "This Kingpost cannot repeat the recorded options: "
              + e.getMessage()
              + ". Drop --same-options, and give the options yourself.");
    }
    return options;
  }

  RecordedOptions given() {
    return RecordedOptions.given(requireNonNull(spec).options());
  }

  /** Opens the inputs, filtered, and with these options for the manifest. */
  Input input(List<String> inputs, EngineOptions engine, Stores stores) {
    Events events = filters.events.events();
    return events
        .edgesOf(engine.input(inputs, events.reading(files.options()), stores))
        .filtered(filters.filters(stores, files.options().ids()))
        .recording(given().withInputs(inputs));
  }
}
