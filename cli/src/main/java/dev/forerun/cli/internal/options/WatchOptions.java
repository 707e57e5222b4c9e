package dev.forerun.cli.internal.options;

import dev.forerun.actors.internal.Engine;
import dev.forerun.adapters.internal.report.LiveView;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.Publisher;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a live view, and the view that they lead to. */
final class WatchOptions {
  @Option(names = "--watch", description = "Show the report live, in a browser on this machine.")
  boolean watch;

  @Option(
      names = "--watch-port",
      paramLabel = "PORT",
      description = "Watch on this port. The default is any free one.")
  @Nullable Integer port;

  private @Nullable LiveView view;
  private volatile @Nullable Engine engine;

  /** Called before the run directory is touched, so that a taken port costs no earlier run. */
  void listen(LoadedStudy study) {
    if (watch || port != null) {
      view = LiveView.start(port == null ? 0 : port, study.file().source().name(), this::nodes);
    }
  }

  void show(RunContext context, Publisher publisher) {
    if (view != null) {
      engine = context.engine();
      publisher.showIn(view);
      context.note("Watch the run at " + view.address());
    }
  }

  private List<LiveView.Node> nodes() {
    Engine running = engine;
    return running == null
        ? List.of()
        : running.nodes().stream()
            .map(node -> new LiveView.Node(node.name(), node.workers()))
            .toList();
  }

  void close() {
    if (view != null) {
      view.close();
    }
  }
}
