package org.treemerge.internal.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis of a {@link Plot}, from its first tick to its last. */
record Axis(String label, boolean logarithmic, double[] ticks) {
  /** With a tick at each of the values given, which rise. */
  static Axis log(String label, double... ticks) {
    return new Axis(label, true, ticks);
  }

  static Axis linear(String label, double... ticks) {
    return new Axis(label, false, ticks);
  }

  /** Over the powers of ten that enclose some positive values. */
  static Axis decades(String label, DoubleStream values) {
    var range = values.summaryStatistics();
    int first = (int) Math.floor(Math.log10(range.getMin()));
    int last = Math.max(first + 1, (int) Math.ceil(Math.log10(range.getMax())));
    return log(
        label, IntStream.rangeClosed(first, last).mapToDouble(e -> Math.pow(10, e)).toArray());
  }

  /** Where a value lies: 0 at the first tick, 1 at the last. */
  double share(double value) {
    double span = scaled(ticks[ticks.length - 1]) - scaled(ticks[0]);
    return span == 0 ? 0.5 : (scaled(value) - scaled(ticks[0])) / span;
  }

  String spell(double tick) {
    if (Arrays.stream(ticks).allMatch(value -> value >= 1000 && value % 1000 == 0)
        && ticks.length > 5) {
      return tick >= 1e6 ? plain(tick / 1e6) + "M" : plain(tick / 1e3) + "k";
    }
    return plain(tick);
  }

  private static String plain(double value) {
    NumberFormat format = NumberFormat.getInstance(Locale.ROOT);
    format.setMaximumFractionDigits(9);
    return format.format(BigDecimal.valueOf(value).round(MathContext.DECIMAL32));
  }

  private double scaled(double value) {
    return logarithmic ? Math.log(value) : value;
  }
}
