package dev.forerun.cli.internal.commands;

import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.cluster.internal.settings.Certificates;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "certificates", description = "Make the certificates that secure a cluster.")
public final class CertificatesCommand implements Callable<Integer> {
  private static final int MOST_DAYS = 36_500;

  @Parameters(index = "0", paramLabel = "DIR", description = "Where to put them.")
  Path directory = Path.of("certificates");

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How long they last. The default is 730.")
  int days = 730;

  private final Console console;

  public CertificatesCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    if (days < 1 || days > MOST_DAYS) {
      throw new InputException(
          "--days " + days + " is out of range; give a number from 1 to " + MOST_DAYS);
    }
    String password = ClusterSettings.load(null, System.getenv(), Map.of()).security().password();
    Certificates.create(directory, password, days);
    console.note(
        "Copy %s to every node and give each --tls %s. Whoever holds it can run code on the cluster."
            .formatted(directory, directory));
    return 0;
  }
}
