package dev.forerun.adapters.internal.javamodel;

import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.nio.file.Path;
import java.util.List;

/** Models written in Java, or in any language that compiles to a class. */
public final class JavaModels {
  private JavaModels() {}

  /** Each worker gets its own instance of the class, so a model may keep state in its fields. */
  public static ModelFactory load(String className, List<Path> classpath) {
    UserClass<Model> type = UserClass.load(className, classpath, Model.class);
    return () -> new InOwnLoader(type.newInstance());
  }

  /** Libraries in the user's jar find their services and resources through the context loader. */
  private record InOwnLoader(Model model) implements Model {
    @Override
    public double[] simulate(Parameters parameters, RandomStream random) throws Exception {
      Thread thread = Thread.currentThread();
      ClassLoader before = thread.getContextClassLoader();
      thread.setContextClassLoader(model.getClass().getClassLoader());
      try {
        return model.simulate(parameters, random);
      } finally {
        thread.setContextClassLoader(before);
      }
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
