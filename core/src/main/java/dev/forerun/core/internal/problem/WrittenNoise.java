package dev.forerun.core.internal.problem;

import dev.forerun.core.model.InputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A noise as a study spells it: {@code normal(sd)} or {@code normal(0, sd)}, {@code poisson}, or a
 * bare number for a normal's deviation.
 *
 * @param width a formula; 0 for a law that has none
 */
public record WrittenNoise(NoiseLaw law, String width) {
  private static final Pattern CALL =
      Pattern.compile("(?is)(log[-_]?)?(normal|laplace)\\s*\\((?:\\s*0(?:\\.0*)?\\s*,)?(.*)\\)");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  public static WrittenNoise parse(String written) {
    String text = written.strip();
    if (text.equalsIgnoreCase("poisson")) {
      return new WrittenNoise(NoiseLaw.POISSON, "0");
    }
    if (NUMBER.matcher(text).matches()) {
      return new WrittenNoise(NoiseLaw.NORMAL, text);
    }
    Matcher call = CALL.matcher(text);
    if (!call.matches() || call.group(3).matches("(?s)[^(]*,.*")) {
      throw new InputException(
          "'%s' is not a noise; write normal(SD), laplace(SCALE), log-normal(SIGMA), log-laplace(SCALE) or poisson"
              .formatted(text));
    }
    String name = (call.group(1) == null ? "" : "log_") + call.group(2);
    return new WrittenNoise(NoiseLaw.valueOf(name.toUpperCase(Locale.ROOT)), call.group(3).strip());
  }
}
