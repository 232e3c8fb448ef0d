package org.treemerge.internal.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a Markdown table a row at a time, ready for the docs. */
final class Table {
  private Table() {}

  static void header(List<String> columns) {
    System.out.println("\n| " + String.join(" | ", columns) + " |");
    System.out.println("|---" + "|--:".repeat(columns.size() - 1) + "|");
  }

  /** A header of whole numbers, after the name of what they count. */
  static void header(String name, double[] counts) {
    header(
        Stream.concat(
                Stream.of(name),
                Arrays.stream(counts).mapToObj(count -> String.format(Locale.ROOT, "%,.0f", count)))
            .toList());
  }

  /** A value that is NaN is shown as a dash. */
  static void row(String name, String format, double... values) {
    System.out.println(
        Arrays.stream(values)
            .mapToObj(
                value -> Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value))
            .collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
  }
}
