package dev.forerun.core.internal;

/** Which Forerun this is. */
public final class Release {
  private Release() {}

  /** The release, or "development" where the classes are not in their jar. */
  public static String version() {
    String version = Release.class.getPackage().getImplementationVersion();
    return version == null ? "development" : version;
  }
}
