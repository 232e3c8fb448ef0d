package org.treemerge.internal.console;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.treemerge.internal.run.Progress;

/** Progress and warnings on standard error, and the time that each phase took. */
public final class ConsoleProgress implements Progress {
  private static final int BAR_WIDTH = 24;
  private static final String ERASE_LINE = "\r\033[K";

  /** Who reads standard error. */
  public enum Style {
    /** A bar that is redrawn in place. */
    TERMINAL(0.1),
    /** Plain lines, and few of them. */
    LOG(15);

    private final double secondsBetweenUpdates;

    Style(double secondsBetweenUpdates) {
      this.secondsBetweenUpdates = secondsBetweenUpdates;
    }
  }

  private final PrintWriter err;
  private final Style style;
  private final LongSupplier nanoClock;
  private final Map<String, Double> finishedSeconds = new LinkedHashMap<>();
  private @Nullable String phase;
  private double phaseStart;
  private double lastUpdate;
  private boolean barShown;

  public ConsoleProgress(PrintWriter err, Style style, LongSupplier nanoClock) {
    this.err = err;
    this.style = style;
    this.nanoClock = nanoClock;
  }

  @Override
  public synchronized void phase(String name) {
    if (name.equals(phase)) {
      return;
    }
    finish();
    phase = name;
    phaseStart = now();
    lastUpdate = phaseStart;
    if (style == Style.TERMINAL) {
      draw("%-10s ...".formatted(name));
    }
  }

  @Override
  public synchronized void advance(long done, long total) {
    double now = now();
    if (phase == null || total <= 0 || now - lastUpdate < style.secondsBetweenUpdates) {
      return;
    }
    lastUpdate = now;
    double share = Math.max(0, Math.min(1, (double) done / total));
    String state = (int) (100 * share) + "%";
    if (share > 0) {
      state += ", about " + Units.duration((now - phaseStart) * (1 - share) / share) + " left";
    }
    if (style == Style.TERMINAL) {
      int filled = (int) (share * BAR_WIDTH);
      String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
      draw("%-10s [%s] %s".formatted(phase, bar, state));
    } else {
      note("%-10s %s".formatted(phase, state));
    }
  }

  /** Empty between phases. */
  public synchronized String currentPhase() {
    return phase == null ? "" : phase;
  }

  /** Ends the current phase, if there is one, and says how long it took. */
  public synchronized void finish() {
    if (phase != null) {
      double seconds = now() - phaseStart;
      finishedSeconds.merge(phase, seconds, Double::sum);
      note("%-10s done in %s".formatted(phase, Units.duration(seconds)));
      phase = null;
    }
  }

  /** Prints a line of its own, clear of the bar. */
  public synchronized void note(String line) {
    err.println(barShown ? ERASE_LINE + line : line);
    err.flush();
    barShown = false;
  }

  public void warn(String warning) {
    note("warning: " + warning);
  }

  /** Seconds per phase, to the millisecond and in order; the current phase as far as it has run. */
  public synchronized Map<String, Double> phaseSeconds() {
    Map<String, Double> seconds = new LinkedHashMap<>(finishedSeconds);
    if (phase != null) {
      seconds.merge(phase, now() - phaseStart, Double::sum);
    }
    seconds.replaceAll((name, exact) -> Math.round(exact * 1000) / 1000.0);
    return seconds;
  }

  private void draw(String bar) {
    err.print(ERASE_LINE + bar);
    err.flush();
    barShown = true;
  }

  private double now() {
    return nanoClock.getAsLong() / 1e9;
  }
}
