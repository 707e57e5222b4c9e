package dev.forerun.cli.internal.commands;

import dev.forerun.adapters.internal.io.Scratch;
import dev.forerun.cli.internal.options.NodeOptions;
import dev.forerun.cli.internal.options.ShippedStudies;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.worker.WorkerNode;
import dev.forerun.core.internal.Release;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "worker",
    description = "Lend this machine's cores to a run on a cluster.",
    sortOptions = false,
    sortSynopsis = false)
public final class WorkerCommand implements Runnable {
  @Option(
      names = "--join",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "The coordinator's address, which need not be listening yet. May be repeated.")
  List<String> join = new ArrayList<>();

  @Mixin NodeOptions node = new NodeOptions();

  @Option(names = "--stay", description = "When the study ends, wait for the next.")
  boolean stay;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "Give up after this long without a coordinator. The default is 1h.")
  @Nullable String patience;

  @Option(
      names = "--host",
      paramLabel = "HOST[:PORT]",
      description =
          "This node's own address. The default is any port on the route to the coordinator.")
  @Nullable String host;

  private final Console console;

  public WorkerCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    ClusterSettings settings = node.settings(flags());
    int workers = node.workers(settings.workers(), 1);
    WorkerNode worker =
        new WorkerNode(
            settings,
            Release.version(),
            workers,
            new ShippedStudies(),
            Scratch.directory(),
            console::note);
    console.stop().onRequest(worker::stop);
    worker.run();
  }

  private Map<String, Object> flags() {
    Map<String, Object> flags = new HashMap<>();
    if (!join.isEmpty()) {
      flags.put("join", join);
    }
    if (stay) {
      flags.put("stay", true);
    }
    if (patience != null) {
      flags.put("wait", patience);
    }
    if (host != null) {
      flags.put("host", host);
    }
    return flags;
  }
}
