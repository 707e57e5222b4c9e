package dev.forerun.adapters.internal.study;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.util.List;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Clears away what editors add unseen, and puts the parser's complaints into plain words. */
final class YamlSyntax {
  private YamlSyntax() {}

  /** Keeps every line on its own number. */
  static String tidy(String text) {
    String tidy =
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replaceAll("[\u200B\uFEFF\u001A]", "");
    if (tidy.startsWith("//") || tidy.stripLeading().startsWith("{")) {
      return tidy.replace('\t', ' ').replaceAll("(?m)^ *+//", "#");
    }
    return tidy.indexOf('\t') < 0 ? tidy : withoutTabs(tidy);
  }

  private static String withoutTabs(String text) {
    StringBuilder spaced = new StringBuilder();
    // Tabs that indent have one reading only where no line is indented with spaces.
    boolean onlyTabsIndent = text.lines().noneMatch(line -> line.matches("\t*+ \\s*+[^#].*"));
    for (String line : text.lines().toList()) {
      int indent = line.length() - line.stripLeading().length();
      String rest = line.substring(indent).stripTrailing();
      boolean free = onlyTabsIndent || rest.isEmpty() || rest.startsWith("#");
      spaced.append(
          free ? line.substring(0, indent).replace("\t", "  ") : line.substring(0, indent));
      spaced.append(rest.replaceAll("(?<=[:,-])\t++|(?<!\t)\t++(?=#)", " ")).append('\n');
    }
    return spaced.toString();
  }

  /** A word processor curls quotation marks, which YAML would keep as part of the value. */
  static String withoutCurlyQuotes(String text) {
    String marks = "\u2018\u2019\u201C\u201D\u201E";
    int last = text.length() - 1;
    boolean curled =
        last > 0 && marks.indexOf(text.charAt(0)) >= 0 && marks.indexOf(text.charAt(last)) >= 0;
    return curled ? text.substring(1, last) : text;
  }

  static InputException explain(YamlEngineException e, String text, IntFunction<String> place) {
    if (e instanceof MarkedYamlEngineException marked) {
      return explainMarked(marked, text.lines().toList(), place);
    }
    if (e instanceof ReaderException unreadable) {
      int at = text.indexOf(unreadable.getCodePoint());
      int line = (int) text.chars().limit(Math.max(at, 0)).filter(c -> c == '\n').count() + 1;
      return new InputException(
          "%s: the control character U+%04X is not allowed; save the study as plain text"
              .formatted(place.apply(line), unreadable.getCodePoint()),
          e);
    }
    return new InputException(place.apply(1) + ": not YAML or JSON: " + e.getMessage(), e);
  }

  private static InputException explainMarked(
      MarkedYamlEngineException e, List<String> lines, IntFunction<String> place) {
    String context = String.valueOf(e.getContext());
    String problem = String.valueOf(e.getProblem());
    int found = e.getProblemMark().map(Mark::getLine).orElse(0);
    int begun = e.getContextMark().map(Mark::getLine).orElse(found);
    int line = found;
    String mend = "check the indentation, and that every key is followed by a colon and a space";
    if (problem.contains("\\t") || problem.contains("TAB")) {
      mend = "indent with spaces, not tabs";
    } else if (problem.contains("escape")) {
      mend = "write paths with / and put text with a backslash in single quotes";
    } else if (context.contains("quoted scalar")) {
      line = begun;
      mend = "close the quotation mark";
    } else if (context.contains("flow")) {
      mend = "check the commas, and that the bracket opened on line " + (begun + 1) + " is closed";
    } else if (context.contains("simple key")) {
      line = begun;
      mend = "write 'key: value', with a colon and a space";
    } else if (problem.contains("mapping values are not allowed")) {
      mend += ", here and on the line above; put text that contains ': ' in quotes";
    } else if (problem.contains("sequence entries are not allowed")) {
      mend = "put a lone dash in quotes, as \"-\", or start a list on the next line";
    } else if (problem.contains("cannot start any token")
        || context.matches(".*(alias|anchor|tag)")) {
      mend = "put the value in quotes";
    }
    line = Math.max(0, Math.min(line, lines.size() - 1));
    String shown = lines.isEmpty() ? "" : lines.get(line).strip();
    return new InputException(
        "%s: cannot read %s (%s); %s"
            .formatted(place.apply(line + 1), Text.quote(shown), problem.strip(), mend),
        e);
  }
}
