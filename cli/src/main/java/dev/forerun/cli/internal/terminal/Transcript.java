package dev.forerun.cli.internal.terminal;

import dev.forerun.studies.internal.kind.Terminal;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** A terminal that holds back what is printed, and keeps a copy of the warnings. */
public final class Transcript implements Terminal {
  private final Terminal user;
  private final StringWriter text = new StringWriter();
  private final PrintWriter out = new PrintWriter(text);
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  public Transcript(Terminal user) {
    this.user = user;
  }

  public List<String> lines() {
    return text.toString().lines().toList();
  }

  public List<String> warnings() {
    return warnings;
  }

  @Override
  public PrintWriter out() {
    return out;
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
    user.warn(message);
  }

  @Override
  public InputStream in() {
    return user.in();
  }

  @Override
  public void note(String message) {
    user.note(message);
  }

  @Override
  public void progress(Supplier<String> line) {
    user.progress(line);
  }

  @Override
  public void endProgress() {
    user.endProgress();
  }

  @Override
  public void onStop(Runnable listener) {
    user.onStop(listener);
  }

  @Override
  public boolean isStopRequested() {
    return user.isStopRequested();
  }
}
