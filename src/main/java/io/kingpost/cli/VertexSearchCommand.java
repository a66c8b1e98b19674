package io.kingpost.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** A search around query vertices. */
abstract class VertexSearchCommand extends SearchCommand {
  @Option(
      names = {"-v", "--vertex"},
      paramLabel = "ID",
      description = "A vertex that each result must hold. Repeatable.")
  private List<String> vertices = new ArrayList<>();

  @Override
  final List<String> vertices() {
    return vertices;
  }
}
