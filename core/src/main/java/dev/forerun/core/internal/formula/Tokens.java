package dev.forerun.core.internal.formula;

import dev.forerun.core.model.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A formula's text, read one token at a time. */
final class Tokens {
  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  record Token(Kind kind, String text, int start) {}

  private static final int MAX_LENGTH = 10_000;
  private static final int QUOTED_AROUND_A_MISTAKE = 40;
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\s\\p{Z}]*+(?:((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+\u2212]?\\d+)?)"
              + "|([\\p{L}_][\\p{L}\\p{N}_]*)|(\\*\\*|.))",
          Pattern.DOTALL);

  private final String text;
  private final Matcher matcher;
  private Token next;

  Tokens(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new InputException(
          "the formula has " + text.length() + " characters; shorten it to " + MAX_LENGTH);
    }
    if (text.isEmpty()) {
      throw new InputException("the formula is empty; write one such as 2 * x + 1");
    }
    this.text = text;
    matcher = TOKEN.matcher(text);
    next = scan(matcher, text.length());
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token taken = next;
    next = scan(matcher, text.length());
    return taken;
  }

  /** Takes the next token if it is this symbol. */
  boolean skip(String symbol) {
    boolean found = next.kind() == Kind.SYMBOL && next.text().equals(symbol);
    if (found) {
      take();
    }
    return found;
  }

  InputException mistake(Token at, String problem) {
    int from = Math.max(0, at.start() - QUOTED_AROUND_A_MISTAKE);
    int to = Math.min(text.length(), at.start() + QUOTED_AROUND_A_MISTAKE);
    String quoted =
        (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
    String place = at.kind() == Kind.END ? "at the end" : "at character " + (at.start() + 1);
    return new InputException("in the formula '" + quoted + "', " + place + ": " + problem);
  }

  private static Token scan(Matcher matcher, int length) {
    if (!matcher.lookingAt()) {
      return new Token(Kind.END, "", length);
    }
    int group = matcher.start(1) >= 0 ? 1 : matcher.start(2) >= 0 ? 2 : 3;
    Kind kind = group == 1 ? Kind.NUMBER : group == 2 ? Kind.NAME : Kind.SYMBOL;
    Token token = new Token(kind, plain(matcher.group(group)), matcher.start(group));
    matcher.region(matcher.end(), length);
    return token;
  }

  /** Formulas get pasted from papers and from Python. */
  private static String plain(String token) {
    return switch (token) {
      case "**" -> "^";
      case "\u00d7", "\u00b7" -> "*";
      default -> token.replace('\u2212', '-');
    };
  }
}
