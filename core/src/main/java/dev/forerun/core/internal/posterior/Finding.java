package dev.forerun.core.internal.posterior;

import java.util.List;

/**
 * One thing that a diagnostic found.
 *
 * @param code stable, in lower case with hyphens; docs/trust.md lists them all
 * @param words a clause that starts in lower case and has no full stop
 * @param parameters those whose figures it puts in doubt; empty for all of them
 * @param next the command that mends it, in which {run} stands for the run's directory and {study}
 *     for its study file; empty where no command does
 */
public record Finding(
    String code, Severity severity, String words, List<String> parameters, String next) {

  /** In falling order. */
  public enum Severity {
    /** The run did not do what was asked. The verdict opens with these words. */
    CRITICAL,
    /** Figures may be wrong. */
    WARNING,
    /** The figures are right, but are easily misread. */
    NOTE
  }

  public static Finding critical(String code, String words) {
    return new Finding(code, Severity.CRITICAL, words, List.of(), "");
  }

  public static Finding warning(String code, String words) {
    return new Finding(code, Severity.WARNING, words, List.of(), "");
  }

  public static Finding note(String code, String words) {
    return new Finding(code, Severity.NOTE, words, List.of(), "");
  }

  public Finding about(List<String> names) {
    return new Finding(code, severity, words, List.copyOf(names), next);
  }

  public Finding next(String command) {
    return new Finding(code, severity, words, parameters, command);
  }

  public boolean isWarning() {
    return severity != Severity.NOTE;
  }
}
