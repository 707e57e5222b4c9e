package dev.forerun.adapters.internal.javamodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaModelsTest {
  private static final String SOURCE =
      """
      package lab;
      import dev.forerun.core.model.*;
      public class Counter implements Model {
        int calls;
        public double[] simulate(Parameters p, RandomStream r) {
          boolean own = Thread.currentThread().getContextClassLoader() == getClass().getClassLoader();
          return new double[] {2 * p.get("x"), ++calls, own ? 1 : 0};
        }
        public static class Nested extends Counter {}
        public class Inner extends Counter {}
      }
      class Plain {}
      abstract class Partial implements Model {}
      class Needy extends Counter { Needy(int size) {} }
      class Library extends Counter {}
      class Dependent extends Library {}
      class Future extends Counter {}
      class Grumpy extends Counter { Grumpy() { throw new IllegalStateException("no licence"); } }
      """;

  @TempDir static Path directory;
  private static Path classes;
  private static Path jar;

  @BeforeAll
  static void compile() throws IOException {
    classes = directory.resolve("my classes");
    jar = directory.resolve("model.jar");
    Path source = Files.writeString(directory.resolve("Counter.java"), SOURCE);
    String classpath = System.getProperty("java.class.path");
    tool("javac", "-proc:none", "-cp", classpath, "-d", classes.toString(), source.toString());
    Files.delete(classes.resolve("lab/Library.class"));
    byte[] future = Files.readAllBytes(classes.resolve("lab/Future.class"));
    future[7] = 120;
    Files.write(classes.resolve("lab/Future.class"), future);
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private static double[] simulate(NamedModel model) throws Exception {
    return model
        .simulate(Parameters.of(Map.of("x", 1.5)), new double[0], RandomStream.of(1))
        .values(0);
  }

  @Test
  void eachWorkerGetsItsOwnInstanceFromAJarOrADirectory() throws Exception {
    for (Path entry : List.of(jar, classes)) {
      NamedModelFactory factory = ClassKind.simulator("lab.Counter.Nested", List.of(entry));
      NamedModel first = factory.open();
      assertThat(simulate(first)).containsExactly(3, 1, 1);
      assertThat(simulate(first)).containsExactly(3, 2, 1);
      assertThat(simulate(factory.open())).containsExactly(3, 1, 1);
    }
  }

  @Test
  void classesFromOneClasspathShareALoader() {
    Object model = UserClass.load("lab.Counter", List.of(jar), Model.class).newInstance();
    Object other = UserClass.load("lab.Plain", List.of(jar), Object.class).newInstance();
    assertThat(other.getClass().getClassLoader()).isSameAs(model.getClass().getClassLoader());
  }

  @ParameterizedTest
  @CsvSource({
    "Counter, did you mean lab.Counter?",
    "lab.Conuter, did you mean lab.Counter?",
    "lab.Plain, must implement dev.forerun.core.model.Model",
    "lab.Partial, is abstract",
    "lab.Needy, needs a constructor without arguments",
    "lab.Counter.Inner, must be static",
    "lab.Dependent, needs lab.Library",
    "lab.Future, compiled for a newer Java"
  })
  void anUnsuitableClassIsRefusedWithTheMend(String name, String message) {
    assertThatThrownBy(() -> ClassKind.simulator(name, List.of(jar)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aWrongClasspathIsRefused() {
    assertThatThrownBy(
            () -> ClassKind.simulator("lab.Counter", List.of(directory.resolve("no.jar"))))
        .hasMessageContaining("no.jar does not exist");
    assertThatThrownBy(
            () -> ClassKind.simulator("lab.Counter", List.of(directory.resolve("Counter.java"))))
        .hasMessageContaining("is not a jar");
    assertThatThrownBy(() -> ClassKind.simulator("Counter", List.of(classes.resolve("lab"))))
        .hasMessageContaining("is in another package");
  }

  @Test
  void aConstructorsOwnErrorIsShown() {
    assertThatThrownBy(ClassKind.simulator("lab.Grumpy", List.of(jar))::open)
        .hasMessageContainingAll("lab.Grumpy", "no licence");
  }
}
