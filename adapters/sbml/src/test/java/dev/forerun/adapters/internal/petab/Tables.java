package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.petab.PetabProblem.Evaluation;
import dev.forerun.adapters.internal.sbml.Sbml;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.StudySource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a small PEtab problem. In its tables a bar stands for a tab and a slash between blanks for
 * a line end. Unless changed, A turns into B at the rate k1, and back at k2.
 */
final class Tables {
  static final String MEASURED = "observableId|simulationConditionId|time|measurement";
  static final String OBSERVED = "observableId|observableFormula|noiseFormula";
  static final String PARAMETERS =
      "parameterId|parameterScale|lowerBound|upperBound|nominalValue|estimate / k2|lin|0|10|0.6|1";

  static final String YAML =
      """
      format_version: 1
      parameter_file: parameters.tsv
      problems:
      - sbml_files: [model.xml]
        condition_files: [conditions.tsv]
        observable_files: [observables.tsv]
        measurement_files: [measurements.tsv]
      """;

  private final Path folder;
  private final Map<String, String> files = new HashMap<>();

  Tables(Path folder) {
    this.folder = folder;
    file("problem.yaml", YAML);
    model(conversion());
    table("conditions", "conditionId / c0");
    table("observables", "observableId|observableFormula|noiseFormula / a|A|0.5");
    table("measurements", "observableId|simulationConditionId|time|measurement / a|c0|1|0.7");
    table(
        "parameters",
        "parameterId|parameterScale|lowerBound|upperBound|nominalValue|estimate / k2|lin|0|10|0.6|1");
  }

  static Sbml conversion() {
    return new Sbml()
        .compartment("cell", 1)
        .concentration("A", "cell", 1)
        .concentration("B", "cell", 0)
        .parameter("k1", 0.8)
        .parameter("k2", 99)
        .reaction("forth", "A", "B", "(times cell k1 A)")
        .reaction("back", "B", "A", "(times cell k2 B)");
  }

  /** The closed form of A, with k2 at 0.6. */
  static double a(double time, double k1, double a0, double b0) {
    double steady = (a0 + b0) * 0.6 / (k1 + 0.6);
    return steady + (a0 - steady) * Math.exp(-(k1 + 0.6) * time);
  }

  Tables model(Sbml model) {
    return file("model.xml", model.xml());
  }

  Tables table(String name, String rows) {
    return file(name + ".tsv", rows.replace('|', '\t').replace(" / ", "\n") + "\n");
  }

  Tables file(String name, String text) {
    files.put(name, text);
    return this;
  }

  PetabProblem read() throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return read(folder.resolve("problem.yaml"));
  }

  double[] simulated() throws Exception {
    return atNominal(read()).simulated();
  }

  static PetabProblem read(Path file) {
    StudySource study =
        new StudySource("study.yaml", "petab: " + file.getFileName(), file.getParent(), List.of());
    return PetabProblem.read(StudyFile.of(study).root("petab").get("petab"));
  }

  static Evaluation atNominal(PetabProblem problem) throws Exception {
    return problem.evaluate(problem.nominal());
  }
}
