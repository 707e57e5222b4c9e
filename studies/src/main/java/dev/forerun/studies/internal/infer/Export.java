package dev.forerun.studies.internal.infer;

import dev.forerun.adapters.internal.store.Population;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.model.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One stored generation of an inference, or all of them, as CSV. */
public record Export(Path directory, String generation) {
  public void printTo(PrintWriter out) {
    try (StoredRun stored = StoredRun.open(directory)) {
      boolean all = generation.equals("all");
      CsvWriter csv = null;
      for (int number : chosen(stored)) {
        Population population = stored.population(number);
        if (csv == null) {
          csv =
              new CsvWriter(
                  out,
                  Stream.concat(
                          all ? Stream.of("generation") : Stream.empty(),
                          population.header().stream())
                      .toList());
        }
        for (Population.Row row : population.rows()) {
          population.write(row, all ? csv.cell(number) : csv);
        }
      }
    }
  }

  private List<Integer> chosen(StoredRun stored) {
    List<Integer> numbers = stored.generations().stream().map(GenerationFigures::number).toList();
    List<Integer> chosen =
        numbers.stream()
            .filter(
                number ->
                    switch (generation) {
                      case "all" -> number > 0;
                      case "last" -> number > 0 && number.equals(numbers.get(numbers.size() - 1));
                      default -> generation.equals(number.toString());
                    })
            .toList();
    if (chosen.isEmpty() && numbers.stream().noneMatch(number -> number > 0)) {
      throw stored.noPosterior();
    } else if (chosen.isEmpty()) {
      throw new InputException(
          "--generation %s: there is no such generation; choose from %s to %s, or all"
              .formatted(generation, numbers.get(0), numbers.get(numbers.size() - 1)));
    }
    return chosen;
  }
}
