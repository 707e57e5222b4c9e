package dev.forerun.adapters.internal.table;

import dev.forerun.adapters.internal.io.Text;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell's text is: missing, a name, or neither. */
final class Cells {
  /** A dash is not among them: spreadsheets also show zero as one. */
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "n.a.", "#n/a", "#nv", "<na>", "nan", "null", "none", "missing", ".");

  private static final Pattern NEVER_A_NAME =
      Pattern.compile("(?isU)[-+.,<>~\\d\u2212\u2013\u2014].*|#.*[!?]|inf(inity)?|\\?");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((grand |sub)?totals?|sum|summe|gesamt|mean|average|median|all):?");
  private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[][^(\\[]*[)\\]]$");
  private static final Pattern GAPS = Pattern.compile("[\\s\u00A0_.-]+");

  private Cells() {}

  /**
   * Without surrounding blanks, and without the apostrophe that keeps text from being a formula.
   */
  static String text(byte[] bytes, int from, int to) {
    String text = Text.decode(bytes, from, to);
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    if (end - start >= 2 && text.charAt(start) == '\'') {
      if (text.charAt(end - 1) == '\'') {
        start++;
        end--;
      } else if ("=+-@0123456789".indexOf(text.charAt(start + 1)) >= 0) {
        start++;
      }
    }
    return text.substring(start, end).replace("\"\"", "\"");
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }

  static boolean isMissing(String text) {
    return text.length() < 8 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Text that could head a column, which a mistyped number such as 0.5x or &lt;0.1 could not. */
  static boolean isName(String text) {
    return !isMissing(text) && !NEVER_A_NAME.matcher(text).matches();
  }

  /** The label of a row that sums up the others. */
  static boolean isSummaryLabel(String text) {
    return SUMMARY.matcher(text).matches();
  }

  /** Equal for names that differ in case, in the kind of gap, or in a unit in brackets. */
  static String looseName(String name) {
    String bare =
        UNIT.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
            .replaceFirst("")
            .toLowerCase(Locale.ROOT);
    return GAPS.matcher(bare).replaceAll(" ").strip();
  }
}
