package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.sbml.fit.SbmlFit;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.core.model.internal.BatchModel;
import dev.forerun.core.model.internal.NamedBatchModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the models of one study, and with the first of them its observed data. */
final class ModelReader {
  private final Value observedKey;
  private final Optional<Value> noise;
  private final ModelKinds kinds;
  private final Consumer<String> modelLog;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Observed observed;

  ModelReader(
      Value observedKey, Optional<Value> noise, ModelKinds kinds, Consumer<String> modelLog) {
    this.observedKey = observedKey;
    this.noise = noise;
    this.kinds = kinds;
    this.modelLog = modelLog;
  }

  ModelFactory read(Value model, Map<String, Distribution> priors) {
    if (model.has("sbml")) {
      return sbml(model, List.copyOf(priors.keySet()));
    }
    ModelRequest request =
        ModelRequest.of(priors, modelLog)
            .usingElsewhere(this::isNoiseWidth)
            .forData(List.of(), observed().values().length);
    LoadedModel loaded = kinds.load(model, request);
    warnings.addAll(loaded.warnings());
    return new ModelFactory() {
      @Override
      public Model open() throws Exception {
        return new ByPosition(NamedBatchModel.of(loaded.factory().open()));
      }

      @Override
      public boolean restartsWhenCancelled() {
        return loaded.factory().restartsWhenCancelled();
      }
    };
  }

  private record ByPosition(NamedBatchModel model) implements BatchModel {
    @Override
    public Callable<double[]> submit(Parameters parameters, RandomStream random) {
      Callable<ModelOutputs> simulation = model.submit(parameters, new double[0], random);
      return () -> {
        ModelOutputs outputs = simulation.call();
        if (outputs.isNamed()) {
          throw new RunFailedException("the outputs must be a list of numbers");
        }
        return outputs.values(0);
      };
    }

    @Override
    public int batchSize() {
      return model.batchSize();
    }

    @Override
    public void discard() {
      model.discard();
    }

    @Override
    public void abort() {
      model.abort();
    }

    @Override
    public void close() {
      model.close();
    }
  }

  /** The table says what an SBML model outputs, so every model must read it alike. */
  private ModelFactory sbml(Value model, List<String> priors) {
    if (observedKey.isList() || observedKey.isMap() || observedKey.isNumber()) {
      throw observedKey.error(
          "an SBML model needs a table with a time column and a column for each species; give its path");
    }
    if (noise.isPresent() && model.has("noise")) {
      throw noise
          .get()
          .error("the model adds noise of its own, so it would count twice; keep one of the two");
    }
    SbmlFit fit = SbmlFit.read(model, priors, this::isNoiseWidth, observedKey.file());
    List<SbmlFit.Observation> cells = fit.observations();
    if (observed != null && !Arrays.equals(observed.values(), fit.observed())) {
      throw model.error(
          "an SBML model gives the table's cells by column name and time, and another model here does not; make all of them SBML, or sort the table so");
    }
    observed =
        new Observed(
            fit.observed(),
            cells.stream().map(SbmlFit.Observation::column).toList(),
            cells.stream().mapToDouble(SbmlFit.Observation::time).toArray(),
            "time");
    warnings.addAll(fit.warnings());
    return fit.factory();
  }

  private boolean isNoiseWidth(String prior) {
    return noise.flatMap(NoiseReader::parameter).filter(prior::equals).isPresent();
  }

  Observed observed() {
    if (observed == null) {
      observed = ObservedReader.read(observedKey);
    }
    return observed;
  }

  List<String> warnings() {
    return warnings;
  }
}
