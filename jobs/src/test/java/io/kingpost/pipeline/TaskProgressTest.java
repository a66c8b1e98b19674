package io.kingpost.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kingpost.cluster.WatchedEngine;
import io.kingpost.engine.jvm.JvmEngine;
import io.kingpost.oracle.RandomGraphs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaskProgressTest {
  @Test
  void everyPassOverTheBlocksTellsHowFarItsTasksAre(@TempDir Path folder) throws IOException {
    Path input = Builds.scrambled(RandomGraphs.of(1, 300), 1, folder.resolve("edges.tsv"));
    Listening engine = new Listening();
    Builds.run(engine, input, folder.resolve("index"), Builds.stripes(8));
    assertThat(engine.toldMidway)
        .contains("count triangles", "lower bounds", "find witnesses", "link branches");
  }

  private static final class Listening extends WatchedEngine {
    final Set<String> toldMidway = new HashSet<>();
    private String step;

    Listening() {
      super(new JvmEngine(1));
    }

    @Override
    protected void beforeStep(String name) {
      step = name;
    }

    @Override
    protected Sender aroundSender(Sender sender) {
      return (part, site, out) -> {
        List<Double> shares = new ArrayList<>();
        sender.send(
            part, new Site(site.scratch(), site.workers(), site.shared(), shares::add), out);
        assertThat(shares).as(step).isSorted().allMatch(share -> share >= 0 && share <= 1);
        if (shares.stream().anyMatch(share -> share > 0 && share < 1)) {
          toldMidway.add(step);
        }
      };
    }
  }
}
