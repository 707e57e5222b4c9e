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
    Study study, String root, String directory, List<String> directories, List<File> files) {
  public record Study(String name, String text, List<String> overrides) {}

  public record File(String name, long size, String sha256, boolean executable) {}
}
