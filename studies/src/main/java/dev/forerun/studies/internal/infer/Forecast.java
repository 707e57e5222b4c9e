package dev.forerun.studies.internal.infer;

import dev.forerun.actors.internal.pool.WorkerPool;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.Population;
import dev.forerun.adapters.internal.store.StoredPosterior;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.abc.internal.result.Prediction;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.matching.MatchedModels;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.NamedModel;
import dev.forerun.studies.internal.infer.keys.StatedProblem;
import dev.forerun.studies.internal.infer.report.PrintedAnswer;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates new data from a finished run's posterior, into predictive.csv. */
public final class Forecast {
  private static final int MOST_DRAWS = 1_000_000;
  private static final long MOST_VALUES = 50_000_000;

  /** The keys that leave the parameters, and so the posterior, as they are. */
  private static final Pattern CHANGEABLE =
      Pattern.compile(
          "(?s)\\s*(times|conditions|observed|noise|timeout|petab|(models\\.[^=]+\\.)?model)\\s*[.\\[=].*");

  private final int draws;
  private final List<String> changes;
  private @Nullable StatedProblem stated;
  private double timeoutSeconds;

  /** Each change is KEY=VALUE, and holds for this forecast alone. */
  public Forecast(int draws, List<String> changes) {
    this.draws = draws;
    this.changes = List.copyOf(changes);
  }

  /** The study, once it is known that this forecast can be made from it. */
  public LoadedStudy checked(LoadedStudy study) {
    PreparedInference inference = PreparedInference.of(study, "only an inference has a posterior");
    for (String change : changes) {
      if (!CHANGEABLE.matcher(change).matches()) {
        throw new InputException(
            "--set %s: a forecast can change times, conditions, observed, noise, timeout, petab and the keys under model, as in times=[10,20] or model.parameters.dose=5; anything else needs a new run"
                .formatted(Text.quote(change)));
      }
    }
    StudyFile changed = StudyFile.of(study.file().source().with(changes));
    StatedProblem read = inference.forForecast(changed);
    stated = read;
    timeoutSeconds =
        changed.top().has("timeout")
            ? Objects.requireNonNull(changed.top().entries().get("timeout")).duration().toNanos()
                * 1e-9
            : Double.POSITIVE_INFINITY;
    long most = Math.max(1, Math.min(MOST_DRAWS, MOST_VALUES / read.data().layout().size()));
    if (draws < 1 || draws > most) {
      throw new InputException(
          "--draws " + draws + " is out of range; give a number from 1 to " + most);
    }
    return study;
  }

  public void run(RunContext context) {
    StatedProblem own = Objects.requireNonNull(stated);
    PreparedInference fitted = (PreparedInference) context.study().prepared();
    fitted.listen(context);
    own.warnings().forEach(context::warn);
    Problem problem =
        new Problem(
            context.seed(),
            own.models(),
            own.modelChoice(),
            new Comparison(own.data()),
            timeoutSeconds);
    StoredPosterior stored =
        StoredPosterior.ofRun(context.directory().path(), FileHashes.of(context.study().file()));
    stored.warnings().forEach(context::warn);
    Draws posterior = stored.table().draws(problem);
    own.blamingMismatch(
        () -> {
          Prediction prediction;
          try (WorkerPool<InferenceTask, InferenceReply> pool =
              context.engine().open(new InferenceWorkload(problem))) {
            context.progress("simulating " + draws + " draws");
            prediction = Prediction.simulate(problem, posterior, draws, pool);
          }
          context.progress("");
          prediction.warning().ifPresent(context::warn);
          own.laterWarnings().get().forEach(context::warn);
          checkTimes(own, fitted.definition.problem().layout(), context);
          List<String> headings = headings(own);
          warnOfGaps(headings, prediction, context);
          write(problem, headings, prediction, context);
          print(problem, headings, prediction, context);
        });
  }

  /** A model that never sees the times returns the same values whichever are asked for. */
  private static void checkTimes(StatedProblem own, DataLayout fitted, RunContext context) {
    Set<Double> known =
        fitted.places().stream().map(DataLayout.Place::time).collect(Collectors.toSet());
    boolean areNew =
        own.data().layout().places().stream().anyMatch(place -> !known.contains(place.time()));
    for (MatchedModels model : own.matchings().values()) {
      if (areNew && model.timeUse() == NamedModel.TimeUse.IGNORED) {
        throw new InputException(
            "the model does not take times, so it cannot forecast at others; have it take them, or return its own as an output called time");
      }
      if (areNew && model.timeUse() == NamedModel.TimeUse.OFFERED) {
        context.warn(
            "the model's outputs have no names, and this forecast is right only if it reads the request's times");
      }
    }
  }

  private static void warnOfGaps(List<String> headings, Prediction prediction, RunContext context) {
    List<String> gaps =
        IntStream.range(0, headings.size())
            .filter(i -> prediction.outputs().stream().allMatch(row -> Double.isNaN(row[i])))
            .mapToObj(headings::get)
            .toList();
    if (!gaps.isEmpty()) {
      context.warn(
          "the model returns no value for %s, so there is no forecast there; if it has times of its own, they must include those asked for"
              .formatted(Verdict.listed(gaps)));
    }
  }

  /** One row of figures that a model returns with no names is a plain list. */
  private static List<String> headings(StatedProblem own) {
    DataLayout layout = own.data().layout();
    boolean isList =
        layout.outputs().size() == layout.size()
            && layout.places().stream().allMatch(place -> place.condition().isEmpty())
            && layout.places().stream().map(DataLayout.Place::time).distinct().count() == 1
            && own.matchings().values().stream()
                .anyMatch(models -> models.example().filter(met -> !met.named()).isPresent());
    DataLayout named = isList ? DataLayout.list(layout.size()) : layout;
    return IntStream.range(0, layout.size()).mapToObj(named::label).toList();
  }

  private static void write(
      Problem problem, List<String> outputs, Prediction prediction, RunContext context) {
    Population population = Population.of(problem, prediction.drawn());
    List<String> header = new ArrayList<>(population.header());
    header.remove("distance");
    // An output may be called as a parameter is, or "weight".
    Set<String> taken = Set.copyOf(header);
    outputs.forEach(name -> header.add(taken.contains(name) ? name + "_predicted" : name));
    CsvWriter.write(
        context.directory().file("predictive.csv"),
        header,
        csv -> {
          for (int i = 0; i < prediction.outputs().size(); i++) {
            population
                .writeWeighted(population.rows().get(i), csv)
                .row(prediction.outputs().get(i));
          }
        });
  }

  /** With conditions, a row is named in columns, since one joined name would be hard to read. */
  private static void print(
      Problem problem, List<String> outputs, Prediction prediction, RunContext context) {
    DataLayout layout = problem.layout();
    boolean apart = layout.places().stream().anyMatch(place -> !place.condition().isEmpty());
    List<String> header = new ArrayList<>(List.of("output", "observed", "median", "2.5%", "97.5%"));
    header.addAll(1, apart ? List.of("condition", layout.timeName()) : List.of());
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (int i = 0; i < outputs.size(); i++) {
      WeightedSample sample = prediction.sampleOf(i);
      rows.add(
          PrintedAnswer.row(
              apart ? parts(layout.place(i)) : List.of(outputs.get(i)),
              problem.comparison().observedOutputs()[i],
              sample.quantile(0.5),
              sample.quantile(0.025),
              sample.quantile(0.975)));
    }
    context.out().println("Posterior predictive, from " + prediction.outputs().size() + " draws");
    PrintedAnswer.printTable(rows, context.out());
  }

  private static List<String> parts(DataLayout.Place place) {
    String time = Double.isNaN(place.time()) ? "-" : Numbers.exact(place.time());
    return List.of(place.output(), place.condition(), time);
  }
}
