package dev.forerun.adapters.internal.data;

import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.problem.OutputNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a model can say of the data's names before it has run. Most can say nothing. */
public interface Vocabulary {
  /** Takes each name for an output's; the first simulation shows whether it is. */
  Vocabulary OPEN = new Vocabulary() {};

  /** Columns that no model is likely to have as an output. */
  Pattern NEVER_MEASURED =
      Pattern.compile(
          "(rep|replicate|plate|subject|batch|run|row|index|id|notes?|comments?)(id|no|number)?");

  Pattern SPREAD = Pattern.compile("(.+?)\\(?(sd|sem|stderr)\\)?");

  /**
   * What a name in the data stands for.
   *
   * @param text the output's name, or the reason why it is none
   */
  record Meaning(Kind kind, String text) {}

  /** How a name stands to the model. */
  enum Kind {
    OUTPUT,
    /** The study says to leave it out. */
    IGNORED,
    /** It is plainly no measurement, and is left out with a warning. */
    SPARE,
    /** It may be a misspelt output, so it is refused. */
    UNKNOWN
  }

  /**
   * @param names each column's header, or in a long table each name
   * @param numeric those of the names that stand over numbers
   */
  default Map<String, Meaning> interpret(List<String> names, Set<String> numeric) {
    Set<String> known = new HashSet<>();
    numeric.forEach(name -> known.add(OutputNames.loose(OutputNames.withoutUnit(name))));
    Map<String, Meaning> meanings = new HashMap<>();
    for (String name : names) {
      var spread = SPREAD.matcher(OutputNames.loose(name));
      boolean isSpare =
          !numeric.contains(name)
              || (numeric.size() > 1
                  && (NEVER_MEASURED.matcher(OutputNames.loose(name)).matches()
                      || (spread.matches() && known.contains(spread.group(1)))));
      meanings.put(
          name,
          isSpare
              ? new Meaning(Kind.SPARE, "holds no measurement")
              : new Meaning(Kind.OUTPUT, name));
    }
    return meanings;
  }

  /**
   * Whether the model knows its outputs, and measures a course from time 0 at just the places that
   * it is asked for. Its data then need times, and have no use for empty cells.
   */
  default boolean isClosed() {
    return false;
  }

  /** Whether this is exactly a name in the model, as T may be, and so not the time. */
  default boolean has(String header) {
    return false;
  }

  /** The header of the times, where the model's own keys give it. */
  default Optional<Value> timeColumn() {
    return Optional.empty();
  }
}
