package dev.forerun.studies.internal.infer.keys;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.adapters.internal.store.Population;
import dev.forerun.adapters.internal.store.StoredPosterior;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.problem.Constraint;
import dev.forerun.core.internal.problem.InheritedPrior;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Priors;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An earlier run's posterior as a prior. Beside its posterior a run leaves priors.json, from which
 * a later study takes each parameter's bounds and the constraints.
 */
public final class EarlierRun {
  public static final String PRIORS = "priors.json";

  private EarlierRun() {}

  /** The text of priors.json. */
  public static String priorsOf(Problem problem) {
    Summary models = new Summary();
    for (ModelSpec model : problem.models()) {
      ParameterSpace space = model.space();
      Summary priors = new Summary();
      for (int i = 0; i < space.size(); i++) {
        priors.put(space.names().get(i), space.prior(i).toString());
      }
      List<String> inherited =
          IntStream.range(0, space.size())
              .filter(space::isInherited)
              .mapToObj(space.names()::get)
              .toList();
      models.put(
          model.name(),
          new Summary()
              .put("priors", priors)
              .put("inherited", inherited)
              .put("constraints", space.constraints().stream().map(Constraint::text).toList()));
    }
    return new Summary().put("format_version", 1).put("models", models).toJson();
  }

  /**
   * Adds the earlier parameters that have no prior of their own.
   *
   * @param key a run's directory, or {@code {run, model, parameters}}
   */
  public static Priors addTo(Priors own, Value key, List<String> warnings) {
    PosteriorKey source = PosteriorKey.read(key, "run", "model", "parameters");
    Value run = source.run();
    Path file = source.file();
    StoredPosterior stored = StoredPosterior.read(file);
    warnings.addAll(stored.warnings());
    Population table = stored.table();
    int model = source.model(table.models());
    List<Population.Row> rows = table.rows().stream().filter(row -> row.model() == model).toList();
    List<String> all =
        table.parameters().stream()
            .filter(name -> Arrays.stream(column(table, rows, name)).noneMatch(Double::isNaN))
            .toList();
    List<String> names =
        source
            .parameters(all)
            .orElse(all.stream().filter(name -> !own.own().containsKey(name)).toList());
    if (names.isEmpty()) {
      throw key.error("each of its parameters has a prior here; remove those priors, or this key");
    }
    JsonNode earlier =
        earlier(run, file, table.models().isEmpty() ? "model" : table.models().get(model));
    if (earlier.isMissingNode()) {
      warnings.add(
          "%s has no %s beside it, so the bounds of its priors are not known, and only the signs of its values are kept; 'forerun resume' on that run writes the file"
              .formatted(FileProblem.shown(file), PRIORS));
    }
    Map<String, Distribution> priors = new LinkedHashMap<>();
    for (String name : names) {
      JsonNode prior = earlier.path("priors").path(name);
      priors.put(
          name,
          prior.isTextual()
              ? run.check(() -> Distribution.parse(prior.asText()))
              : support(column(table, rows, name)));
    }
    int[] columns = names.stream().mapToInt(table.parameters()::indexOf).toArray();
    double[][] values =
        rows.stream().map(row -> Vectors.select(row.values(), columns)).toArray(double[][]::new);
    double[] weights = rows.stream().mapToDouble(Population.Row::weight).toArray();
    Priors joint = own.inheriting(key.check(() -> new InheritedPrior(priors, values, weights)));
    key.check(joint::all);
    for (JsonNode constraint : earlier.path("constraints")) {
      String text = constraint.asText();
      if (Formula.namesIn(text).stream().filter(all::contains).allMatch(names::contains)) {
        joint = joint.constrained(known -> Constraint.parse(text, known, Map.of()));
      }
    }
    return joint;
  }

  private static double[] column(Population table, List<Population.Row> rows, String name) {
    int column = table.parameters().indexOf(name);
    return rows.stream().mapToDouble(row -> row.values()[column]).toArray();
  }

  /** A stand-in for a prior that is not known, with the kind of values that the posterior has. */
  private static Distribution support(double[] values) {
    double least = Arrays.stream(values).min().orElse(0);
    double most = Arrays.stream(values).max().orElse(0);
    if (Arrays.stream(values).allMatch(value -> value == (int) value)) {
      return Distribution.integer((int) least, (int) most);
    }
    return least > 0 ? Distribution.logNormal(0, 1) : Distribution.normal(0, 1);
  }

  private static JsonNode earlier(Value run, Path posterior, String model) {
    Path file = posterior.resolveSibling(PRIORS);
    ObjectMapper json = new ObjectMapper();
    if (!Files.isRegularFile(file)) {
      return json.missingNode();
    }
    run.study().register(file);
    try {
      return json.readTree(file.toFile()).path("models").path(model);
    } catch (IOException e) {
      throw run.error(
          FileProblem.shown(file) + " is damaged; 'forerun resume' on that run writes it again");
    }
  }
}
