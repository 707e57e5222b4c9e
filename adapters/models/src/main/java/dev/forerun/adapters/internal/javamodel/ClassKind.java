package dev.forerun.adapters.internal.javamodel;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.LoadedObject;
import dev.forerun.adapters.internal.model.ModelKind;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.internal.NamedBatchModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code class}: a model in Java, or in any language that compiles to a class. */
public final class ClassKind implements ModelKind {
  @Override
  public String key() {
    return "class";
  }

  @Override
  public String example() {
    return "NAME, classpath: [JAR]";
  }

  @Override
  public List<String> keys(Value model) {
    return List.of("classpath");
  }

  @Override
  public LoadedModel load(Section keys, ModelRequest request) {
    return new LoadedModel(
        keys.get(key()).parse(name -> simulator(name, UserClass.classpath(keys))),
        List.of(),
        List.of());
  }

  @Override
  public <T> Optional<LoadedObject<T>> loadAs(Class<T> type, Section keys, ModelRequest request) {
    UserClass<Object> found = UserClass.read(keys, Object.class);
    return found.is(NamedModel.class) && !found.is(type)
        ? Optional.empty()
        : Optional.of(new LoadedObject<>(UserClass.read(keys, type)::newInstance, List.of()));
  }

  /** Each worker gets its own instance of the class, so a model may keep state in its fields. */
  public static NamedModelFactory simulator(String className, List<Path> classpath) {
    if (NamedModel.class.isAssignableFrom(Classpath.of(classpath).find(className))) {
      UserClass<NamedModel> type = UserClass.load(className, classpath, NamedModel.class);
      return () -> new InOwnLoader(type.newInstance(), type.loader());
    }
    UserClass<Model> type = UserClass.load(className, classpath, Model.class);
    return () -> new InOwnLoader(NamedBatchModel.positional(type.newInstance()), type.loader());
  }

  /** Libraries in the user's jar find their services and resources through the context loader. */
  private record InOwnLoader(NamedModel model, ClassLoader loader) implements NamedModel {
    @Override
    public ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random)
        throws Exception {
      Thread thread = Thread.currentThread();
      ClassLoader before = thread.getContextClassLoader();
      thread.setContextClassLoader(loader);
      try {
        return model.simulate(parameters, times.length == 0 ? times : times.clone(), random);
      } finally {
        thread.setContextClassLoader(before);
      }
    }

    @Override
    public TimeUse timeUse() {
      return model.timeUse();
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
}
