package dev.forerun.cluster.internal.settings;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Optional;
import java.util.UUID;

/**
 * Makes a cluster's credentials: one key that all its nodes hold, and a trust store that accepts
 * that key's certificate and no other. Host names play no part, so nodes may come from anywhere.
 */
public final class Certificates {
  private static final String ALIAS = "forerun";

  private Certificates() {}

  public static void create(Path directory, String password, int days) throws InterruptedException {
    Path keys = directory.resolve(Security.KEY_STORE);
    Path trust = directory.resolve(Security.TRUST_STORE);
    if (Files.exists(keys) || Files.exists(trust)) {
      throw new InputException(
          directory + " already holds certificates; name another directory, or remove them first");
    }
    if (password.length() < 6) {
      throw new InputException("tls-password needs at least 6 characters");
    }
    try {
      // The key is born in a directory that only its owner can enter.
      Path workshop = Files.createTempDirectory(Files.createDirectories(directory), "new");
      Path made = workshop.resolve(Security.KEY_STORE);
      generateKey(made, password, days);
      if (made.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(made, PosixFilePermissions.fromString("rw-------"));
      }
      Files.move(made, keys);
      Files.delete(workshop);
      writeTrust(new Security(Optional.of(directory), password, false).load(keys), trust, password);
    } catch (IOException | GeneralSecurityException failure) {
      throw new InputException(
          "cannot make certificates in "
              + directory
              + " ("
              + failure
              + "); name a directory that you may write to",
          failure);
    }
  }

  /** The JDK has no API for making a certificate, but every Java runtime comes with keytool. */
  private static void generateKey(Path file, String password, int days)
      throws IOException, InterruptedException {
    ProcessBuilder keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                ALIAS,
                "-keyalg",
                "EC",
                "-groupname",
                "secp256r1",
                "-dname",
                "CN=Forerun cluster " + UUID.randomUUID(),
                "-startdate",
                "-1d",
                "-validity",
                Integer.toString(days + 1),
                "-storetype",
                "PKCS12",
                "-keystore",
                file.toString(),
                "-storepass:env",
                "FORERUN_TLS_PASSWORD")
            .redirectErrorStream(true);
    keytool.environment().put("FORERUN_TLS_PASSWORD", password);
    Process process = keytool.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
    if (process.waitFor() != 0) {
      throw new RunFailedException("keytool failed: " + output.strip());
    }
  }

  private static void writeTrust(KeyStore keys, Path file, String password)
      throws GeneralSecurityException, IOException {
    KeyStore trust = KeyStore.getInstance("PKCS12");
    trust.load(null, null);
    trust.setCertificateEntry(ALIAS, keys.getCertificate(ALIAS));
    try (OutputStream out = Files.newOutputStream(file)) {
      trust.store(out, password.toCharArray());
    }
  }
}
