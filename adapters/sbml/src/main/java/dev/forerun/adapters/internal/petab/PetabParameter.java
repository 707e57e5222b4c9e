package dev.forerun.adapters.internal.petab;

import dev.forerun.core.model.Distribution;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A row of the parameter table, on the linear scale.
 *
 * @param nominal NaN where an estimated parameter has none
 * @param prior null for a fixed parameter
 */
record PetabParameter(String id, PetabRow row, double nominal, @Nullable Distribution prior) {
  static final String ID = "parameterId";
  private static final String TYPE = "objectivePriorType";
  private static final String ARGUMENTS = "objectivePriorParameters";
  private static final String LOWER = "lowerBound";
  private static final String UPPER = "upperBound";
  private static final String NOMINAL = "nominalValue";
  private static final String ON_SCALE = "parameterScale";

  static Map<String, PetabParameter> read(List<Path> files, List<String> warnings) {
    List<PetabRow> rows =
        PetabRow.read(
            files,
            List.of(ID, "estimate"),
            List.of(ON_SCALE, LOWER, UPPER, NOMINAL, TYPE, ARGUMENTS));
    Map<String, PetabParameter> parameters = new LinkedHashMap<>();
    PetabRow.byId(rows, ID).forEach((id, row) -> parameters.put(id, of(id, row, warnings)));
    for (String other : List.of("initializationPriorType", "priorType")) {
      parameters.values().stream()
          .filter(one -> one.prior != null && !one.row.has(TYPE) && one.row.has(other))
          .filter(one -> !one.row.text(other).equals("parameterScaleUniform"))
          .findFirst()
          .ifPresent(
              one ->
                  warnings.add(
                      "%s: %s is not used, as for %s; only %s sets a prior"
                          .formatted(one.row.table().name(), other, one.id, TYPE)));
    }
    return parameters;
  }

  private static PetabParameter of(String id, PetabRow row, List<String> warnings) {
    row.required("estimate");
    String estimate = row.choice("estimate", "1", "0", "1.0", "0.0", "true", "false");
    if (estimate.startsWith("0") || estimate.equals("false")) {
      return new PetabParameter(id, row, row.number(NOMINAL), null);
    }
    if (row.has(LOWER) && row.number(LOWER) == row.number(UPPER)) {
      warnings.add(id + " has equal bounds, so it is fixed at " + row.text(LOWER));
      return new PetabParameter(id, row, row.finiteNumber(LOWER), null);
    }
    double nominal = row.has(NOMINAL) ? row.finiteNumber(NOMINAL) : Double.NaN;
    return new PetabParameter(id, row, nominal, prior(row));
  }

  /** The objective prior, cut to the bounds. Without one it is flat on the parameter's scale. */
  private static Distribution prior(PetabRow row) {
    row.required(ON_SCALE);
    String scale = row.choice(ON_SCALE, "lin", "log", "log10");
    double lower = row.number(LOWER);
    double upper = row.number(UPPER);
    if (lower >= upper) {
      throw row.error(UPPER, "this is not above the lowerBound; raise it, or set estimate to 0");
    }
    String type =
        row.choice(
            TYPE,
            "parameterScaleUniform",
            "parameterScaleNormal",
            "parameterScaleLaplace",
            "uniform",
            "normal",
            "laplace",
            "logNormal",
            "logLaplace");
    boolean scaled = type.startsWith(ON_SCALE) && !scale.equals("lin");
    double unit = scaled && scale.equals("log10") ? Math.log(10) : 1;
    boolean logarithmic = scaled || type.startsWith("log");
    String family = type.toLowerCase(Locale.ROOT);
    if (family.endsWith("uniform")) {
      return flat(row, lower, upper, scaled ? scale : "lin");
    }
    double[] given = arguments(row);
    double centre = unit * given[0];
    double width = unit * given[1];
    boolean normal = family.endsWith("normal");
    return row.check(
        ARGUMENTS,
        () -> {
          Distribution whole =
              logarithmic
                  ? normal
                      ? Distribution.logNormal(centre, width)
                      : Distribution.logLaplace(centre, width)
                  : normal
                      ? Distribution.normal(centre, width)
                      : Distribution.laplace(centre, width);
          // A parameter on a logarithmic scale is positive, whatever its bounds and its prior.
          double least = scale.equals("lin") ? lower : Math.max(lower, 0);
          boolean cut = least > whole.lowerBound() || upper < whole.upperBound();
          return cut ? whole.truncated(least, upper) : whole;
        });
  }

  private static Distribution flat(PetabRow row, double lower, double upper, String scale) {
    double[] range = {lower, upper};
    if (row.has(ARGUMENTS)) {
      double[] given = arguments(row);
      DoubleUnaryOperator linear =
          x -> scale.equals("lin") ? x : scale.equals("log") ? Math.exp(x) : Math.pow(10, x);
      range[0] = Math.max(lower, linear.applyAsDouble(given[0]));
      range[1] = Math.min(upper, linear.applyAsDouble(given[1]));
      if (range[0] >= range[1]) {
        throw row.error(
            ARGUMENTS,
            "on the %s scale this range leaves nothing between the bounds; widen it"
                .formatted(scale));
      }
    }
    boolean open = Double.isInfinite(range[0]) || (!scale.equals("lin") && range[0] <= 0);
    if (open || Double.isInfinite(range[1])) {
      throw row.error(
          open ? LOWER : UPPER,
          "a flat prior on the %s scale cannot reach to %s; give a nearer bound, or another %s"
              .formatted(scale, row.text(open ? LOWER : UPPER), TYPE));
    }
    return row.check(
        LOWER,
        () ->
            scale.equals("lin")
                ? Distribution.uniform(range[0], range[1])
                : Distribution.logUniform(range[0], range[1]));
  }

  private static double[] arguments(PetabRow row) {
    List<PetabRow.Entry> entries = row.entries(ARGUMENTS);
    if (entries.size() != 2 || entries.stream().anyMatch(PetabRow.Entry::isId)) {
      throw row.error(ARGUMENTS, "the prior needs two numbers; write them as in 0;1.5");
    }
    return entries.stream().mapToDouble(PetabRow.Entry::number).toArray();
  }
}
