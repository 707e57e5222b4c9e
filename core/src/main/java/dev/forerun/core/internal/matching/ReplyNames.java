package dev.forerun.core.internal.matching;

import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.OutputNames;
import dev.forerun.core.model.InputException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Which of a reply's named outputs each of the data's is.
 *
 * @param outputs for each of the data's names, its place in the reply
 * @param time the place of the model's own times, or -1
 */
record ReplyNames(List<String> names, Map<String, Integer> outputs, int time) {
  static ReplyNames of(
      List<String> names, Collection<String> wanted, ArrangedData data, boolean takesTimes) {
    Map<String, Integer> places = new HashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    if (data.isUnnamed() && !places.containsKey(DataLayout.UNNAMED)) {
      return new ReplyNames(names, Map.of(DataLayout.UNNAMED, onlyOutput(names)), -1);
    }
    OutputNames known = new OutputNames(names);
    Map<String, Integer> outputs = new HashMap<>();
    Map<String, String> takenBy = new HashMap<>();
    for (String name : wanted) {
      String output = known.require(name);
      String other = takenBy.put(output, name);
      if (other != null && !OutputNames.loose(other).equals(OutputNames.loose(name))) {
        throw new InputException(
            "both '%s' and '%s' could be the model's '%s'; list one under observed.ignore, or for replicates head them alike"
                .formatted(other, name, output));
      }
      outputs.put(name, places.get(output));
    }
    List<String> spare = names.stream().filter(name -> !takenBy.containsKey(name)).toList();
    int time = timeAmong(spare, data.form().timeName(), takesTimes).map(names::indexOf).orElse(-1);
    return new ReplyNames(names, outputs, time);
  }

  private static int onlyOutput(List<String> names) {
    List<String> outputs =
        names.size() == 1 ? names : names.stream().filter(name -> !isTime(name)).toList();
    if (outputs.size() != 1) {
      throw new InputException(
          "the model's outputs are %s, and the data do not say which they are; give a table with a header, or write observed: {values: {NAME: [...]}}"
              .formatted(names));
    }
    return names.indexOf(outputs.get(0));
  }

  /** A model that is given the times may well have an output such as "days" that is not them. */
  private static Optional<String> timeAmong(List<String> spare, String header, boolean takesTimes) {
    for (String wanted : List.of(OutputNames.withoutUnit(header), "time", "t")) {
      for (String name : spare) {
        String bare = OutputNames.withoutUnit(name);
        if (wanted.length() == 1
            ? bare.equals(wanted.toLowerCase(Locale.ROOT))
            : OutputNames.loose(bare).equals(OutputNames.loose(wanted))) {
          return Optional.of(name);
        }
      }
    }
    return spare.stream().filter(name -> !takesTimes && isTime(name)).findFirst();
  }

  /** T is more often a temperature or a kind of cell, and min a minimum. */
  private static boolean isTime(String name) {
    return OutputNames.isTime(name) && !name.equals("T") && !name.equalsIgnoreCase("min");
  }
}
