package dev.forerun.adapters.internal.python;

import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.process.Lines;
import dev.forerun.adapters.internal.process.ModelProcess;
import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RunFailedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** This end of the pipes to one interpreter. {@code bridge.py} describes what goes through them. */
final class Bridge {
  private static final int VALUES = 0;
  private static final int FAILURE = 1;
  private static final int LAYOUT = 2;
  private static final int READ = 3;
  private static final int READY = 4;
  private static final int MISTAKE = 5;
  private static final int LAST = 256;
  private static final int HEADER_BYTES = 24;
  private static final int MOST_FORMS = 1024;
  private static final int PIPE_BYTES = 32 << 10;
  private static final long LEAST_NAP_NANOS = 60_000;
  private static final long MOST_NAP_NANOS = 2_000_000;

  /** One simulation to run. Tickets rise by one. */
  record Request(long ticket, long seed, Parameters parameters, double[] times) {}

  /** Its outputs, or else why it failed. */
  record Answer(@Nullable ModelOutputs outputs, String failure, double seconds) {}

  private record Frame(long ticket, int kind, double seconds, ByteBuffer body) {
    String text() {
      return StandardCharsets.UTF_8.decode(body).toString();
    }
  }

  /** What many requests share, and is sent once. */
  private static final class Form {
    final List<String> names;
    final double[] times;

    Form(Request request) {
      names = request.parameters().names();
      times = request.times().clone();
    }

    boolean fits(Request request) {
      return names.equals(request.parameters().names()) && Arrays.equals(times, request.times());
    }
  }

  private final ModelProcess process;
  private final String program;
  private final Set<String> wholeNumbers;
  private final Consumer<List<String>> onRead;
  private final List<Form> forms = new ArrayList<>();
  private int lastForm;
  private List<String> names = List.of();
  private int[][] shapes = {};
  private int replyBytes = HEADER_BYTES;

  /** The tickets from next up to end have been sent and will be answered. */
  private long next;

  private long end;

  Bridge(
      ModelProcess process,
      String program,
      Set<String> wholeNumbers,
      Consumer<List<String>> onRead) {
    this.process = process;
    this.program = program;
    this.wholeNumbers = wholeNumbers;
    this.onRead = onRead;
  }

  ModelProcess process() {
    return process;
  }

  /** Waits until the file is imported, and says whether its function takes the times. */
  boolean awaitReady() throws InterruptedException {
    byte[] line = process.readLine();
    for (; line != null && !Lines.text(line).equals("forerun bridge"); line = process.readLine()) {
      if (line.length > 0) {
        process.log(Lines.text(line));
      }
    }
    Frame frame = line == null ? null : frame();
    if (frame == null) {
      throw new ModelUnavailableException(
          "the model cannot start: "
              + program
              + " "
              + Programs.ending(exitCode())
              + process.lastWords());
    }
    if (frame.kind() == READY) {
      return frame.body().hasRemaining();
    }
    process.finish();
    String cause = frame.text();
    if (frame.kind() == MISTAKE) {
      throw new InputException(cause);
    }
    String mend =
        cause.startsWith("ModuleNotFoundError")
            ? "\nThe interpreter was "
                + program
                + "; install the module there, or name another under the model's key 'interpreter'"
            : "";
    throw new ModelUnavailableException("the model cannot start: " + cause + mend);
  }

  /** For a process whose replies have ended. */
  int exitCode() throws InterruptedException {
    if (Thread.interrupted() || !process.isOpen()) {
      process.kill();
      throw new InterruptedException("the simulation was cancelled");
    }
    return process.awaitExitCode();
  }

  boolean owes(long ticket) {
    return next <= ticket && ticket < end;
  }

  /** Drops the answers before this ticket. False if one of them does not come in time. */
  boolean skipTo(long ticket, long patienceNanos) {
    long deadline = next < Math.min(ticket, end) ? System.nanoTime() + patienceNanos : 0;
    while (next < Math.min(ticket, end)) {
      if (process.hasOutput()) {
        if (receive() == null) {
          return false;
        }
      } else if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
        return false;
      } else {
        LockSupport.parkNanos(LEAST_NAP_NANOS);
      }
    }
    return true;
  }

  /** Only when nothing is owed, so that neither side can be stuck writing to the other. */
  void send(Deque<Request> requests) {
    if (forms.size() > MOST_FORMS) {
      forms.clear();
    }
    int known = forms.size();
    int doubles = 1;
    for (Request request : requests) {
      doubles += 2 + request.parameters().names().size();
    }
    DoubleBuffer values = DoubleBuffer.allocate(doubles);
    next = requests.element().ticket();
    end = next + requests.size();
    values.put((double) next);
    for (Request request : requests) {
      values.put(formOf(request)).put((double) request.seed());
      for (int i = 0; i < request.parameters().names().size(); i++) {
        values.put(request.parameters().get(i));
      }
    }
    byte[] text = known == forms.size() ? new byte[0] : formsFrom(known);
    ByteBuffer message =
        ByteBuffer.allocate(8 + text.length + 8 * doubles).order(ByteOrder.nativeOrder());
    message.putInt(text.length).putInt(doubles).put(text).asDoubleBuffer().put(values.array());
    process.send(message.array());
  }

  /** Conditions come round in turn, so the search starts from the last form. */
  private int formOf(Request request) {
    for (int i = 0; i < forms.size(); i++) {
      int form = (lastForm + i) % forms.size();
      if (forms.get(form).fits(request)) {
        lastForm = form;
        return form;
      }
    }
    forms.add(new Form(request));
    return forms.size() - 1;
  }

  private byte[] formsFrom(int first) {
    StringJoiner text = new StringJoiner(",", "[", "]");
    for (int i = first; i < forms.size(); i++) {
      Form form = forms.get(i);
      List<String> whole = form.names.stream().filter(wholeNumbers::contains).toList();
      text.add(
          "["
              + i
              + ","
              + json(form.names)
              + ","
              + json(whole)
              + ","
              + Arrays.toString(form.times)
              + "]");
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  static String json(List<String> words) {
    return words.stream().map(ModelInputs::quoted).collect(Collectors.joining(",", "[", "]"));
  }

  /** To be woken for each reply costs more than a cheap simulation, so let some pile up. */
  void nap(double secondsEach) {
    long replies = Math.min(end - next - 1, PIPE_BYTES / replyBytes);
    long nanos = (long) (0.7e9 * secondsEach * (double) replies);
    if (nanos > LEAST_NAP_NANOS && !process.hasOutput()) {
      LockSupport.parkNanos(Math.min(nanos, MOST_NAP_NANOS));
    }
  }

  /** The next ticket's answer; null if the process has ended. */
  @Nullable Answer receive() {
    for (Frame frame = frame(); frame != null; frame = frame()) {
      int kind = frame.kind() % LAST;
      if (kind == LAYOUT) {
        readLayout(frame.text());
      } else if (kind == READ) {
        onRead.accept(List.of(frame.text().split("\0", -1)));
      } else if (frame.ticket() != next++ || (kind != VALUES && kind != FAILURE)) {
        throw outOfStep();
      } else {
        end = frame.kind() >= LAST ? next : end;
        return kind == VALUES
            ? new Answer(outputs(frame.body()), "", frame.seconds())
            : new Answer(null, frame.text(), frame.seconds());
      }
    }
    return null;
  }

  private @Nullable Frame frame() {
    ByteBuffer header = process.read(HEADER_BYTES);
    if (header == null) {
      return null;
    }
    long ticket = header.getLong();
    int kind = header.getInt();
    int length = header.getInt();
    double seconds = header.getDouble();
    if (length < 0 || length > ModelProcess.LONGEST_REPLY) {
      process.kill();
      throw new RunFailedException("the function returned more than 256 MiB; return summaries");
    }
    replyBytes = HEADER_BYTES + length;
    ByteBuffer body = process.read(length);
    return body == null ? null : new Frame(ticket, kind, seconds, body);
  }

  private ModelUnavailableException outOfStep() {
    process.kill();
    return new ModelUnavailableException(
        "a reply came for another simulation than the one asked for; a process that the function forks must end with os._exit, and not return");
  }

  private void readLayout(String text) {
    String[] parts = text.split("\0", -1);
    List<String> found = new ArrayList<>();
    shapes = new int[parts.length / 2][];
    for (int i = 0; i < shapes.length; i++) {
      found.add(parts[2 * i]);
      String lengths = parts[2 * i + 1];
      shapes[i] =
          lengths.isEmpty()
              ? new int[0]
              : Arrays.stream(lengths.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    }
    names = found.equals(names) ? names : List.copyOf(found);
  }

  private ModelOutputs outputs(ByteBuffer body) {
    DoubleBuffer numbers = body.asDoubleBuffer();
    double[][] values = new double[shapes.length][];
    for (int i = 0; i < values.length; i++) {
      int size = 1;
      for (int length : shapes[i]) {
        size *= length;
      }
      values[i] = new double[size];
      numbers.get(values[i]);
    }
    return ModelOutputs.of(names, values, shapes);
  }
}
