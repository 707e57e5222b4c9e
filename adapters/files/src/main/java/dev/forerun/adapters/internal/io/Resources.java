package dev.forerun.adapters.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Reads the files that ship inside Forerun's jars. */
public final class Resources {
  private Resources() {}

  /** A resource in this class's package. */
  public static byte[] beside(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      return Objects.requireNonNull(in, () -> name + " is not beside " + owner).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
