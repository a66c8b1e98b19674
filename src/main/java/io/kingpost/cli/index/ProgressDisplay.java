package io.kingpost.cli.index;

import io.kingpost.cluster.StepMeter;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far a long step of a build is: as a bar on a terminal, and elsewhere as a plain line
 * twice a minute. The bar goes when its step ends, before anything else is printed.
 */
final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int TICK_MILLIS = 250;
  private static final int SECONDS_BEFORE_BAR = 1;
  private static final int SECONDS_BETWEEN_LINES = 30;

  private final StepMeter meter;
  private final PrintStream err;
  private final boolean terminal;
  private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
  private volatile @Nullable ProgressBar bar;
  private int lines;

  ProgressDisplay(StepMeter meter, PrintStream err, boolean terminal) {
    this.meter = meter;
    this.err = err;
    this.terminal = terminal;
    meter.afterEachStep(this::endStep);
  }

  /** Starts to show an engine's steps on stderr. The launcher says whether that is a terminal. */
  @SuppressWarnings("FutureReturnValueIgnored") // A display that fails only stops showing.
  static ProgressDisplay of(StepMeter meter) {
    ProgressDisplay display =
        new ProgressDisplay(meter, System.err, System.getenv("KINGPOST_TERMINAL") != null);
    display.ticker.scheduleWithFixedDelay(
        display::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    return display;
  }

  private synchronized void tick() {
    meter.current().ifPresent(step -> show(step.read(), step.seconds()));
  }

  synchronized void show(StepMeter.Reading reading, double seconds) {
    String step = reading.name();
    int percent = (int) (100 * reading.share());
    if (terminal && seconds >= SECONDS_BEFORE_BAR) {
      if (bar != null && !bar.getTaskName().equals(step)) {
        endStep();
      }
      if (bar == null) {
        bar =
            new ProgressBarBuilder()
                .setTaskName(step)
                .setInitialMax(100)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(TICK_MILLIS)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
      }
      bar.stepTo(percent).refresh();
    } else if (!terminal && seconds >= SECONDS_BETWEEN_LINES * (lines + 1.0)) {
      lines++;
      err.printf(Locale.ROOT, "Step '%s': %d%% done after %.0f s%n", step, percent, seconds);
    }
  }

  /** The bar's own thread calls this, also while closing the bar waits for it. */
  private void draw(String line) {
    synchronized (err) {
      if (bar != null) {
        err.print("\r" + line);
        err.flush();
      }
    }
  }

  private synchronized void endStep() {
    lines = 0;
    ProgressBar shown = bar;
    bar = null;
    if (shown != null) {
      shown.close();
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
    }
  }

  @Override
  public void close() {
    ticker.shutdownNow();
    endStep();
  }
}
