package dev.forerun.adapters.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class CommandModelTest {
  /** Never flushes. The body runs for each request, before the reply [x, process id]. */
  private static final String SCRIPT =
      """
      import json, os, signal, subprocess, sys, time
      def reply(**fields): print(json.dumps(fields))
      def family():
          children = [subprocess.Popen(['sleep', '600'], start_new_session=own) for own in OWN]
          print(os.getpid(), *[child.pid for child in children], file=sys.stderr)
      OWN = [False, True]
      for line in sys.stdin:
          request = json.loads(line)
          x = request['parameters']['x']
      %s
          reply(outputs=[x, os.getpid()])
      """;

  @TempDir Path directory;
  private final BlockingQueue<String> log = new LinkedBlockingQueue<>();
  private NamedModel model;

  @AfterEach
  void closeModel() {
    if (model != null) {
      model.close();
    }
  }

  private CommandModelFactory factory(String... command) {
    return new CommandModelFactory(
        List.of(command), directory, new Requests(Set.of("n"), Map.of()), log::add);
  }

  private void open(String body) throws IOException {
    Files.writeString(directory.resolve("model.py"), SCRIPT.formatted(body.indent(4)));
    model = factory("python3", "model.py").open();
  }

  private double[] simulate(double x) throws Exception {
    return model
        .simulate(
            new Parameters(List.of("x", "n"), new double[] {x, 3}),
            new double[0],
            RandomStream.of(7))
        .values(0);
  }

  /** Returns once the processes have ended; a zombie has, though nobody may ever collect it. */
  private static void awaitDeath(String pids) throws InterruptedException {
    for (String pid : pids.split(" ", -1)) {
      while (ProcessHandle.of(Long.parseLong(pid)).flatMap(p -> p.info().command()).isPresent()) {
        Thread.sleep(10);
      }
    }
  }

  @Test
  void aRequestCarriesTheSeedAndTypedValuesToOneLongLivedProcess() throws Exception {
    open("print(request['seed'], request['parameters'], file=sys.stderr)");

    assertThat(simulate(2)[1]).isEqualTo(simulate(1e-7)[1]);
    assertThat(log.take())
        .isEqualTo((RandomStream.of(7).nextLong() >>> 32) + " {'x': 2.0, 'n': 3}");
    assertThat(simulate(0.1 + 0.2)[0]).isEqualTo(0.1 + 0.2);
  }

  @Test
  void anErrorIsThrownWithItsTextAndTheProcessStays() throws Exception {
    open("if x < 0: reply(error='solver diverged'); continue");
    double pid = simulate(1)[1];

    assertThatThrownBy(() -> simulate(-1)).hasMessage("solver diverged");
    assertThat(simulate(2)).containsExactly(2, pid);
  }

  @Test
  void aCrashShowsItsLastWordsAndIsReplaced() throws Exception {
    open("1 / x");

    assertThatThrownBy(() -> simulate(0))
        .isExactlyInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("exited with code 1", "ZeroDivisionError");
    assertThat(simulate(2)[0]).isEqualTo(2);
  }

  @Test
  void aCrashIsSeenThoughAnOrphanHoldsThePipes() throws Exception {
    open("if x: OWN = [False]; family(); os._exit(3)");
    simulate(0);

    assertThatThrownBy(() -> simulate(1)).hasMessageContaining("exited with code 3");
    awaitDeath(log.take());
  }

  @Test
  void aProcessTerminatedFromOutsideIsNotAFailedSimulation() throws Exception {
    open("if not os.path.exists('once'): open('once', 'w'); os.kill(os.getpid(), signal.SIGTERM)");
    assertThat(simulate(5)[0]).isEqualTo(5);
  }

  @Test
  void aScriptThatAnswersOnceAndExitsWorks() throws Exception {
    open("reply(outputs=[x]); break");
    for (int i = 0; i < 4; i++) {
      assertThat(simulate(i)).containsExactly(i);
    }
  }

  @Test
  void chatterIsLoggedAndShiftsNothing() throws Exception {
    open(
        """
        print('step', x); print(); print(json.dumps(request)); print([1, 2]); print({'outputs': 9})
        print('sending', json.dumps({'outputs': [-1]}))
        reply(outputs=[x]); print('done'); continue\
        """);
    for (int i = 0; i < 200; i++) {
      assertThat(simulate(i)).containsExactly(i);
    }
    assertThat(log).contains("step 7.0", "done");
  }

  @Test
  void aSlowModelMayChatter() throws Exception {
    open("print('working'); time.sleep(x)");
    assertThat(simulate(1.3)[0]).isEqualTo(1.3);
    assertThat(simulate(0)[0]).isEqualTo(0);
  }

  @Test
  void aReplyMayFollowProgressDots() throws Exception {
    open("print('...', end='')");
    assertThat(simulate(1)[0]).isEqualTo(1);
    assertThat(simulate(2)[1]).isEqualTo(simulate(3)[1]);
  }

  @Test
  void garbageInPlaceOfAReplyFailsInsteadOfHanging() throws Exception {
    open("if x: print({'outputs': [x]}); continue");
    assertThatThrownBy(() -> simulate(1))
        .hasMessageContainingAll("gave no reply", "{'outputs': [1.0]}", "one line of JSON");
    assertThat(simulate(0)[0]).isEqualTo(0);
  }

  @Test
  void aSecondReplyIsNeverTakenForTheNext() throws Exception {
    open("sys.stdout.write(2 * (json.dumps({'outputs': [x]}) + '\\n')); continue");
    simulate(1);
    assertThatThrownBy(() -> simulate(2))
        .isInstanceOf(ModelUnavailableException.class)
        .hasMessageContaining("a reply too many");
  }

  @Test
  void aRepeatedSeedIsChecked() throws Exception {
    open("reply(outputs=[x], seed=request['seed'] + int(x)); continue");
    assertThat(simulate(0)).containsExactly(0);
    assertThatThrownBy(() -> simulate(1)).isInstanceOf(ModelUnavailableException.class);
  }

  @Test
  void aReplyOfMoreThanTenMegabytesArrivesWhole() throws Exception {
    open("reply(outputs=[i / 7 for i in range(700000)]); continue");
    double[] outputs = simulate(0);
    assertThat(outputs.length).isEqualTo(700_000);
    assertThat(outputs[699_998]).isEqualTo(699_998 / 7.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anAbortOrAnInterruptKillsTheWholeFamily(boolean abort) throws Exception {
    open("if x: family(); time.sleep(600)");
    FutureTask<double[]> hung = new FutureTask<>(() -> simulate(1));
    Thread thread = new Thread(hung);
    thread.start();
    String pids = log.take();
    if (abort) {
      model.abort();
    } else {
      thread.interrupt();
    }

    assertThatThrownBy(hung::get).hasCauseInstanceOf(InterruptedException.class);
    awaitDeath(pids);
    assertThat(simulate(0)[0]).isEqualTo(0);
  }

  @Test
  void closingLeavesNothingRunning() throws Exception {
    open("family()");
    assertThat(simulate(1)[0]).isEqualTo(1);
    model.close();
    awaitDeath(log.take());
  }

  @Test
  void aBusyModelDoesNotOutliveAKilledJvm() throws Exception {
    Files.writeString(
        directory.resolve("model.py"),
        SCRIPT.formatted("    OWN = [False]; family(); time.sleep(600)"));
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Host.class.getName(),
                directory.toString())
            .start();
    String pids = jvm.inputReader().readLine();
    jvm.destroyForcibly();

    assertThat(pids).matches("\\d+ \\d+");
    awaitDeath(pids);
  }

  static final class Host {
    public static void main(String[] args) throws Exception {
      new CommandModelFactory(
              List.of("python3", "model.py"),
              Path.of(args[0]),
              new Requests(Set.of(), Map.of()),
              System.out::println)
          .open()
          .simulate(new Parameters(List.of("x"), new double[1]), new double[0], RandomStream.of(1));
    }
  }

  @Test
  void aProgramThatCannotStartMakesTheNodeUnfit() {
    model = factory("python3", "-c", "import no_such_module").open();
    assertThatThrownBy(() -> simulate(1))
        .isInstanceOf(ModelUnavailableException.class)
        .hasMessageContainingAll("cannot start", "no_such_module");
  }

  @Test
  void aMissingProgramIsBadInput() throws IOException {
    Files.writeString(directory.resolve("plain.py"), "");
    assertThatThrownBy(factory("pythonn3")::open)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'pythonn3' is neither on the PATH");
    assertThatThrownBy(factory("python3 model.py")::open).hasMessageContaining("its own item");
    assertThatThrownBy(factory("./plain.py")::open).hasMessageContaining("chmod +x");
  }

  @Test
  void theFilesAmongTheArgumentsAreFound() throws IOException {
    Path script = Files.writeString(directory.resolve("model.py"), "");
    Path data = Files.writeString(directory.resolve("data.csv"), "");
    assertThat(
            Stream.of("python3", "./model.py", "--data=data.csv", "out.csv", ".")
                .flatMap(word -> Programs.fileIn(word, directory).stream()))
        .containsExactly(script, data);
  }
}
