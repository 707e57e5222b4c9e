package dev.forerun.adapters.internal.process;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sees that no model outlives this JVM, however it ends. A small shell is told of each model over a
 * pipe, and kills those it still knows when the pipe closes. It runs only while there are models.
 *
 * <p>Where setsid exists each model leads a process group, which lets the shell kill its orphans
 * too, and keeps a terminal's Ctrl-C from making its simulation look like a failure.
 */
public final class Reaper {
  private static final String SCRIPT =
      """
      trap '' HUP INT QUIT TERM
      live=' '
      while read -r verb pid; do
        case $verb in
          started) live="$live$pid " ;;
          ended) live="${live%% $pid *} ${live#* $pid }"; kill -s KILL -- "-$pid" ;;
        esac
      done
      for pid in $live; do kill -s KILL -- "-$pid" || kill -s KILL "$pid"; done
      """;

  private static final Optional<Path> SETSID = Programs.onPath("setsid", Path.of("/"));
  private static final Set<Long> LIVE = new HashSet<>();
  private static @Nullable Process shell;
  private static int holders;

  private Reaper() {}

  public static List<String> inOwnGroup(List<String> command) {
    List<String> words = new ArrayList<>(command);
    SETSID.ifPresent(setsid -> words.add(0, setsid.toString()));
    return words;
  }

  public static synchronized void started(long pid) {
    LIVE.add(pid);
    if (shell != null && shell.isAlive()) {
      tell("started", pid);
      return;
    }
    try {
      shell =
          new ProcessBuilder(inOwnGroup(List.of("/bin/sh", "-c", SCRIPT, "forerun-reaper")))
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
      LIVE.forEach(live -> tell("started", live));
    } catch (IOException noShell) {
      // Windows: models are still killed when they are closed, and see the end of their input.
    }
  }

  /** Kills whatever the process has left behind in its group. */
  public static synchronized void ended(long pid) {
    if (!LIVE.remove(pid)) {
      return;
    }
    tell("ended", pid);
    retireIfIdle();
  }

  /** Keeps the shell between processes that follow one another, until {@link #release}. */
  public static synchronized void hold() {
    holders++;
  }

  public static synchronized void release() {
    holders--;
    retireIfIdle();
  }

  private static void retireIfIdle() {
    if (holders == 0 && LIVE.isEmpty() && shell != null) {
      try {
        shell.getOutputStream().close();
      } catch (IOException alreadyGone) {
        // That was the aim.
      }
      shell = null;
    }
  }

  private static void tell(String verb, long pid) {
    if (shell == null) {
      return;
    }
    try {
      shell.getOutputStream().write((verb + " " + pid + "\n").getBytes(StandardCharsets.US_ASCII));
      shell.getOutputStream().flush();
    } catch (IOException killed) {
      // The next model to start brings a new shell.
    }
  }
}
