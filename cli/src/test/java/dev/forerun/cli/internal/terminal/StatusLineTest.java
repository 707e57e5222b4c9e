package dev.forerun.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StatusLineTest {
  private static final String ERASE = "\r\u001B[K";

  private final StringWriter err = new StringWriter();

  private String shownWith(int columns) throws InterruptedException {
    StatusLine status = new StatusLine(new PrintWriter(err), columns);
    status.show(() -> "generation 3 of 8");
    while (err.toString().isEmpty()) {
      Thread.sleep(20);
    }
    status.end();
    status.print("a \u001B[2J name");
    return err.toString().replace(System.lineSeparator(), "\n");
  }

  @Test
  void onATerminalTheLineFitsAndIsErased() throws InterruptedException {
    assertThat(shownWith(13)).isEqualTo(ERASE + "generation 3" + ERASE + "a  [2J name\n");
  }

  @Test
  void elsewhereThereArePlainLinesOnly() throws InterruptedException {
    assertThat(shownWith(0)).isEqualTo("generation 3 of 8\na  [2J name\n");
  }
}
