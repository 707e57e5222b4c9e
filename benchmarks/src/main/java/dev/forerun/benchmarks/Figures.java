package dev.forerun.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Regenerates the figures of docs/performance.md. A block between {@code <!-- figures: CLASS -->}
 * and {@code <!-- end -->} is replaced by what that class prints, in a JVM of its own.
 */
public final class Figures {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(<!-- figures: ([\\w.]+) -->\n).*?(<!-- end -->)");

  private Figures() {}

  /** With arguments, only the classes whose names contain one of them. */
  public static void main(String[] args) throws IOException {
    Path page = Launch.ROOT.resolve("docs/performance.md");
    List<String> names =
        BLOCK.matcher(Files.readString(page)).results().map(block -> block.group(2)).toList();
    for (String name : names) {
      String lower = name.toLowerCase(Locale.ROOT);
      if (args.length == 0 || Arrays.stream(args).anyMatch(lower::contains)) {
        System.err.println("measuring " + name);
        String table = Launch.output(Launch.java(Figures.class.getPackageName() + "." + name));
        System.out.println(table);
        if (!table.isBlank()) {
          Files.writeString(page, withBlock(Files.readString(page), name, table));
        }
      }
    }
  }

  private static String withBlock(String page, String name, String table) {
    return BLOCK
        .matcher(page)
        .replaceAll(
            block ->
                Matcher.quoteReplacement(
                    block.group(2).equals(name)
                        ? block.group(1) + table.strip() + "\n" + block.group(3)
                        : block.group()));
  }
}
