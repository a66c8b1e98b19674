package io.kingpost.cli.index;

import io.kingpost.cli.common.IndexOptions;
import io.kingpost.cli.common.OutputOptions;
import io.kingpost.cli.common.ReaderOptions;
import io.kingpost.cli.common.Streams;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.verify.History;
import io.kingpost.verify.Verifier;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kingpost verify}. */
@Command(
    name = "verify",
    description = "Checks a snapshot's files against their checksums. Exits with 3 on a fault.",
    footer = {"  kingpost verify --index idx", "  kingpost verify --index idx --snapshot 4 --deep"})
public final class VerifyCommand extends Subcommand {
  @Mixin private final IndexOptions index = new IndexOptions();

  @Option(
      names = "--deep",
      description = "Also checks trussness, forests and tree against their definitions.")
  private boolean deep;

  @Mixin private final ReaderOptions reader = new ReaderOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public void run(Streams streams) {
    IndexFolder folder = index.folder();
    Manifest manifest = folder.manifest(reader.snapshot());
    int files = Verifier.checkFiles(folder, manifest);
    try (IndexReader opened = new IndexReader(folder, manifest, reader.memory())) {
      if (deep) {
        Verifier.checkContents(opened, streams::say);
      }
    }
    if (reader.snapshot().isEmpty()) {
      History.check(folder);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("status", "ok");
    fields.put("snapshot", manifest.snapshot());
    fields.put("files", files);
    fields.put("bytes", manifest.bytes());
    fields.put("deep", deep);
    output.print(fields, streams);
  }
}
