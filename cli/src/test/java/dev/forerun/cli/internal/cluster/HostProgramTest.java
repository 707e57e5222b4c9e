package dev.forerun.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.api.Inference;
import dev.forerun.api.Recipe;
import dev.forerun.api.Tail;
import dev.forerun.api.WorkerCluster;
import dev.forerun.cli.internal.Main;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.tail.Term;
import dev.forerun.samples.infer.ClusterExample;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** This JVM is the host, and its study runs on a worker node in another. */
@Timeout(300)
class HostProgramTest {
  /** Compiled here, so that the worker node cannot have it unless it is sent. */
  private static final String HOST =
      """
      import dev.forerun.api.*;
      import dev.forerun.core.abc.*;
      import dev.forerun.core.model.*;

      public class Host {
        static double noise;

        public static Recipe<InferenceStudy> recipe(double[] data) {
          noise = 0.5;
          return () ->
              InferenceStudy.of((p, random) -> new double[] {random.nextGaussian(p.get("mu"), noise)})
                  .prior("mu", Distribution.normal(0, 1))
                  .observed(data)
                  .population(200)
                  .thresholds(1, 0.3)
                  .scheduling(Scheduling.DYNAMIC)
                  .build();
        }
      }
      """;

  @TempDir Path directory;

  @Test
  @SuppressWarnings("unchecked") // The recipe comes by reflection.
  void aHostsLambdasRunOnAWorkerNodeAsTheyDoAtHome() throws Exception {
    Path classes = Files.createDirectory(directory.resolve("classes"));
    String source = Files.writeString(classes.resolve("Host.java"), HOST).toString();
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source))
        .isZero();
    String address = Jvm.freeAddress();
    WorkerCluster cluster =
        WorkerCluster.listen(address).with("workers", "0").onNotice(notice -> {});
    try (var loader =
            new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
        Jvm worker =
            new Jvm(
                directory,
                List.of(),
                Map.of(),
                Main.class,
                "worker",
                "--join",
                address,
                "--stay")) {
      var recipe =
          (Recipe<InferenceStudy>)
              loader
                  .loadClass("Host")
                  .getMethod("recipe", double[].class)
                  .invoke(null, new double[] {1.5});
      // The tests' own libraries would be sent too.
      System.setProperty("java.class.path", classes.toString());
      try (Inference spread = Inference.start(recipe, cluster)) {
        var there = spread.await().posterior().marginal("mu");
        var here = Inference.run(recipe.build()).posterior().marginal("mu");
        assertThat(List.of(there.mean(), there.sd())).isEqualTo(List.of(here.mean(), here.sd()));
      }
      Recipe<InferenceStudy> tempered =
          () ->
              InferenceStudy.of((p, random) -> new double[] {p.get("mu")})
                  .prior("mu", Distribution.normal(0, 1))
                  .observed(1.5)
                  .noise(Noise.normal(0.5))
                  .method(Method.TEMPERING)
                  .population(200)
                  .build();
      try (Inference spread = Inference.start(tempered, cluster)) {
        assertThat(spread.await().posterior().marginal("mu").mean())
            .isEqualTo(Inference.run(tempered.build()).posterior().marginal("mu").mean());
      }
      Tail tail = Tail.of(Term.of(10, Distribution.exponential(1))).thresholds(30);
      double atHome = tail.run().get(0).probability();
      assertThat(tail.workers(cluster).run().get(0).probability()).isEqualTo(atHome);
      assertThat(worker.output()).contains("working on a host program's study");
    } finally {
      System.setProperty("java.class.path", classPath);
    }
  }

  /** The posterior is normal, with mean 1.2 and sd 0.45; the run's ESS is some hundreds. */
  @Test
  @Tag("long")
  void theSampleFindsTheExactPosterior() throws Exception {
    String address = Jvm.freeAddress();
    try (Jvm worker =
        new Jvm(directory, List.of(), Map.of(), Main.class, "worker", "--join", address)) {
      assertThat(ClusterExample.fit(address, new double[] {1.5}).mean())
          .isCloseTo(1.2, within(0.1));
      worker.awaitExit(0);
    }
  }

  @Test
  void whatCannotBeSentIsNamedBeforeAnyPortIsOpened() {
    Model outside = (parameters, random) -> new double[] {parameters.get("mu")};
    Recipe<InferenceStudy> recipe =
        () -> InferenceStudy.of(outside).prior("mu", Distribution.normal(0, 1)).observed(1).build();
    WorkerCluster cluster = WorkerCluster.listen("127.0.0.1:0");
    assertThatThrownBy(() -> Inference.start(recipe, cluster))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "captures a lambda of " + getClass().getName(), "inside the recipe");
    assertThatThrownBy(() -> Inference.start(recipe, cluster.with("worker", "0")))
        .hasMessageContaining("did you mean 'workers'?");
  }
}
