package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs the wheel into a fresh environment outside the checkout, and runs its tests there. */
class PythonIT {
  @TempDir Path folder;

  @Test
  void theInstalledWheelPassesItsTests() throws Exception {
    Outcome outcome =
        new Shell(folder)
            .run(
                """
                '%s' -m venv --system-site-packages --without-pip env
                env/bin/python -m pip install --quiet --no-index '%s'
                env/bin/python -B -m pytest -q -p no:cacheprovider '%s'
                """
                    .formatted(
                        Shell.installed("kingpost.python"),
                        Wheel.built(),
                        Shell.HOME.resolve("src/python/tests")));
    assertThat(outcome.code()).as(outcome.out() + outcome.err()).isZero();
  }
}
