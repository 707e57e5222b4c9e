package dev.forerun.protocol.internal;

import java.util.List;

/**
 * A study and the files that go with it. Every name is relative to {@code root}, with slashes.
 *
 * @param root a directory on the coordinator's machine that holds the study's and all the files
 * @param directory the study's own directory
 * @param directories those to create, even if no file is in them
 */
public record Manifest(
    Source study, String root, String directory, List<String> directories, List<File> files) {
  public sealed interface Source {
    String name();
  }

  public record Study(String name, String text, List<String> overrides) implements Source {}

  /** A host program's serialized recipe, in Base64, and its class path on its own machine. */
  public record Program(String recipe, List<String> classPath) implements Source {
    @Override
    public String name() {
      return "a host program's study";
    }
  }

  public record File(String name, long size, String sha256, boolean executable) {}
}
