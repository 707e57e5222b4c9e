package dev.forerun.adapters.internal.model;

import dev.forerun.adapters.internal.command.CommandKind;
import dev.forerun.adapters.internal.program.RunKind;
import dev.forerun.adapters.internal.python.PythonKind;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.internal.NamedBatchModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Loads a model from the text of its key, as a study with priors for x and n would. */
public final class Trial implements AutoCloseable {
  public final List<String> log = Collections.synchronizedList(new ArrayList<>());
  private final Path directory;
  private final List<NamedModel> opened = new ArrayList<>();
  public StudyFile study;
  public LoadedModel loaded;
  public NamedBatchModel model;
  public List<String> wanted = List.of();

  public Trial(Path directory) {
    this.directory = directory;
  }

  public Path write(String name, String text) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  public Trial load(String key) throws IOException {
    study = StudyFile.read(write("study.yaml", "model: " + key), List.of());
    Map<String, Distribution> priors = new LinkedHashMap<>();
    priors.put("x", Distribution.uniform(0, 1));
    priors.put("n", Distribution.integer(0, 9));
    loaded =
        new ModelKinds(
                List.of(new PythonKind(), new RunKind(), new CommandKind(), new FormulaKind()))
            .load(
                study.root("model").get("model"),
                ModelRequest.of(priors, log::add).forData(wanted, 0));
    return this;
  }

  public Trial open(String key) throws Exception {
    model = NamedBatchModel.of(load(key).loaded.factory().open());
    opened.add(model);
    return this;
  }

  /** The seed depends on x alone. */
  public Callable<ModelOutputs> submit(double x, double... times) {
    return model.submit(
        new Parameters(List.of("x", "n"), new double[] {x, 3}),
        times,
        RandomStream.of(Double.doubleToLongBits(x)));
  }

  public ModelOutputs at(double x, double... times) throws Exception {
    return submit(x, times).call();
  }

  public List<String> fileNames() {
    return study.files().stream()
        .map(file -> study.directory().relativize(file).toString())
        .toList();
  }

  @Override
  public void close() {
    opened.forEach(NamedModel::close);
  }
}
