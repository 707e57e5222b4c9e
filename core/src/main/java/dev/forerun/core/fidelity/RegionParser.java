package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Condition;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads a region's spelling. As usual, "and" binds more tightly than "or". */
final class RegionParser {
  private static final int LONGEST = 100_000;
  private static final int DEEPEST = 100;

  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern NUMBER =
      Pattern.compile(
          "[+-]?(?:(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?|(?i:inf(?:inity)?)\\b)");
  private static final Pattern TOKEN =
      Pattern.compile(NUMBER + "|" + NAME + "|[<>]=?|&&|\\|\\||[^\\s\\u00a0]");
  private static final Set<String> KEYWORDS = Set.of("and", "or", "everything", "nothing");

  private final String text;
  private final List<String> tokens;
  private int place;

  private RegionParser(String text) {
    this.text = text;
    String plain = text.replace('\u2212', '-').replace("\u2264", "<=").replace("\u2265", ">=");
    tokens = TOKEN.matcher(plain).results().map(MatchResult::group).toList();
  }

  static Condition parse(String text) {
    if (text.length() > LONGEST) {
      throw new InputException("the region is longer than 100,000 characters; shorten it");
    }
    RegionParser parser = new RegionParser(text);
    Condition region = parser.union(0);
    if (!parser.peek().isEmpty()) {
      throw parser.expected("'and' or 'or'");
    }
    return region;
  }

  static boolean isVariable(String word) {
    return NAME.matcher(word).matches()
        && !NUMBER.matcher(word).matches()
        && !KEYWORDS.contains(word.toLowerCase(Locale.ROOT));
  }

  private Condition union(int depth) {
    if (depth > DEEPEST) {
      throw new InputException("the region has brackets more than 100 deep; simplify it");
    }
    List<Condition> parts = new ArrayList<>();
    do {
      parts.add(intersection(depth));
    } while (accept("or") || accept("||"));
    return Condition.Group.of(false, parts);
  }

  private Condition intersection(int depth) {
    List<Condition> parts = new ArrayList<>();
    do {
      parts.add(operand(depth));
    } while (accept("and") || accept("&&"));
    return Condition.Group.of(true, parts);
  }

  private Condition operand(int depth) {
    if (accept("everything")) {
      return Region.everything().condition();
    }
    if (accept("nothing")) {
      return Region.nothing().condition();
    }
    if (!accept("(")) {
      return range();
    }
    Condition inner = union(depth + 1);
    if (!accept(")")) {
      throw expected("')'");
    }
    return inner;
  }

  private Condition range() {
    if (!NUMBER.matcher(peek()).matches()) {
      return boundAfter(variable());
    }
    double value = number();
    String comparison = comparison();
    String variable = variable();
    Condition first =
        new Condition.Bound(variable, comparison.startsWith(">"), comparison.endsWith("="), value);
    return atComparison() ? Condition.Group.of(true, List.of(first, boundAfter(variable))) : first;
  }

  private Condition boundAfter(String variable) {
    String comparison = comparison();
    return new Condition.Bound(
        variable, comparison.startsWith("<"), comparison.endsWith("="), number());
  }

  private String variable() {
    if (!isVariable(peek())) {
      throw expected("a variable's name");
    }
    return tokens.get(place++);
  }

  private boolean atComparison() {
    return peek().startsWith("<") || peek().startsWith(">");
  }

  private String comparison() {
    if (!atComparison()) {
      throw expected("<, <=, > or >=");
    }
    return tokens.get(place++);
  }

  private double number() {
    if (!NUMBER.matcher(peek()).matches()) {
      throw expected("a number");
    }
    String word = tokens.get(place++).toLowerCase(Locale.ROOT);
    return Double.parseDouble(word.replaceFirst("inf.*", "Infinity"));
  }

  private String peek() {
    return place < tokens.size() ? tokens.get(place) : "";
  }

  private boolean accept(String word) {
    boolean found = peek().equalsIgnoreCase(word);
    if (found) {
      place++;
    }
    return found;
  }

  private InputException expected(String what) {
    return new InputException(
        "the region '%s' has %s where %s belongs; write it like 'x < 100 or 7.5 <= time < 9', or 'everything', or 'nothing'"
            .formatted(
                text.length() > 200 ? text.substring(0, 200) + "..." : text,
                peek().isEmpty() ? "its end" : "'" + peek() + "'",
                what));
  }
}
