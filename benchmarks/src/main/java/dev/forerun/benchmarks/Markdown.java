package dev.forerun.benchmarks;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a table, in UTF-8 whatever the locale. */
public final class Markdown {
  private static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);

  private Markdown() {}

  public static void header(String... names) {
    OUT.println();
    row((Object[]) names);
    row(Collections.nCopies(names.length, "---").toArray());
  }

  /** Doubles get three significant digits. */
  public static void row(Object... cells) {
    OUT.println(
        Arrays.stream(cells).map(Markdown::text).collect(Collectors.joining(" | ", "| ", " |")));
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return String.format(Locale.ROOT, number >= 100 ? "%,.0f" : "%.3g", number);
    }
    return cell instanceof Number whole
        ? String.format(Locale.ROOT, "%,d", whole.longValue())
        : cell.toString();
  }
}
