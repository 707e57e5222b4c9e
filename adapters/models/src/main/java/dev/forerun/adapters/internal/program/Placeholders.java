package dev.forerun.adapters.internal.program;

import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the texts of one model in which each {@code {{name}}} stands for a value. */
final class Placeholders {
  static final String SEED = "seed";
  static final String TIMES = "times";

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([^{}\\n]{1,200}+)}}");
  private static final Pattern NOT_A_NAME = Pattern.compile("[-+.\\deE\\s]*|.*[,;\"'].*");

  /** What one simulation fills in. */
  record Values(Parameters parameters, double[] times, long seed) {}

  /** A text with its values filled in. */
  interface Template {
    String fill(Values values);
  }

  private final List<String> numbers;
  private final Set<String> whole;
  private final Map<String, Value> settings;
  private final Set<String> used = new LinkedHashSet<>();

  Placeholders(ModelInputs inputs) {
    numbers = inputs.names();
    whole = inputs.wholeNumbers();
    settings = inputs.settings();
  }

  /** The names in every text read so far. */
  Set<String> used() {
    return Set.copyOf(used);
  }

  Optional<String> firstIn(String text) {
    return PLACEHOLDER
        .matcher(text)
        .results()
        .map(found -> found.group(1).strip())
        .filter(name -> valueOf(name) != null)
        .findFirst();
  }

  /** Double braces round a number or a list, as in C, are left as they are. */
  Template read(String text) {
    List<Template> parts = new ArrayList<>();
    Matcher found = PLACEHOLDER.matcher(text);
    int from = 0;
    while (found.find()) {
      String name = found.group(1).strip();
      Template value = valueOf(name);
      if (value == null && !NOT_A_NAME.matcher(name).matches()) {
        throw unknown(name);
      }
      if (value != null) {
        String before = text.substring(from, found.start());
        parts.add(values -> before);
        parts.add(value);
        used.add(name);
        from = found.end();
      }
    }
    String rest = text.substring(from);
    parts.add(values -> rest);
    return values -> parts.stream().map(part -> part.fill(values)).collect(Collectors.joining());
  }

  private @Nullable Template valueOf(String name) {
    Value setting = settings.get(name);
    if (setting != null) {
      String text = setting.text();
      return values -> text;
    }
    if (numbers.contains(name)) {
      return values -> format(values.parameters().get(name), whole.contains(name));
    }
    return switch (name) {
      case SEED -> values -> Long.toString(values.seed());
      case TIMES -> Placeholders::times;
      default -> null;
    };
  }

  private static String times(Values values) {
    if (values.times().length == 0) {
      throw new InputException(
          "the model takes {{times}}, but the data have none; give a table with a time column, or in a tail study the key times");
    }
    return Arrays.stream(values.times())
        .mapToObj(time -> format(time, true))
        .collect(Collectors.joining(","));
  }

  /** Every digit, and no exponent unless it is extreme, since not every program reads one. */
  private static String format(double value, boolean whole) {
    double size = Math.abs(value);
    if (!(size < 1e18) || (size != 0 && size < 1e-12)) {
      return Double.toString(value).replace('E', 'e');
    }
    String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    return whole || plain.contains(".") ? plain : plain + ".0";
  }

  private InputException unknown(String name) {
    List<String> known = new ArrayList<>(numbers);
    known.addAll(settings.keySet());
    known.addAll(List.of(SEED, TIMES));
    return new InputException(
        "nothing gives {{%s}} a value; %sgive it a prior or a fixed value, or write one of %s"
            .formatted(
                name,
                Spelling.nearest(name, known)
                    .map("did you mean {{%s}}? Otherwise "::formatted)
                    .orElse(""),
                String.join(", ", known)));
  }
}
