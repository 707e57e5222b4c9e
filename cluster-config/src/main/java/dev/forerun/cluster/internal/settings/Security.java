package dev.forerun.cluster.internal.settings;

import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collections;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * Whoever joins a cluster can run code on it. So a node goes beyond the loopback address only with
 * mutual TLS, or when told that it may be insecure.
 *
 * @param tls a directory with {@value #KEY_STORE} and {@value #TRUST_STORE}
 */
public record Security(Optional<Path> tls, String password, boolean insecure) {
  public static final String KEY_STORE = "node.p12";
  public static final String TRUST_STORE = "trust.p12";

  public boolean allowsNetwork() {
    return tls.isPresent() || insecure;
  }

  public void permit(InetAddress address) {
    if (!address.isLoopbackAddress() && !allowsNetwork()) {
      throw new InputException(
          address.getHostAddress()
              + " is open to other machines, and whoever joins a cluster can run code on it; run"
              + " 'forerun certificates DIR' once and give every node --tls DIR, or accept the risk"
              + " with --insecure");
    }
  }

  /** Empty without TLS. Throws an InputException if the certificates cannot be used. */
  public Optional<SSLContext> context() {
    return tls.map(this::context);
  }

  private SSLContext context(Path directory) {
    try {
      KeyStore own = load(directory.resolve(KEY_STORE));
      checkKey(own, directory.resolve(KEY_STORE));
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(own, password.toCharArray());
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(load(directory.resolve(TRUST_STORE)));
      SSLContext context = SSLContext.getInstance("TLSv1.2");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException unusable) {
      throw new InputException(
          "the certificates in %s cannot be read (%s); copy them again, or set tls-password"
              .formatted(directory, unusable.getMessage()),
          unusable);
    }
  }

  KeyStore load(Path file) throws GeneralSecurityException, IOException {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          "there is no " + file + "; name a directory that 'forerun certificates DIR' has made");
    }
    KeyStore store = KeyStore.getInstance("PKCS12");
    try (InputStream in = Files.newInputStream(file)) {
      store.load(in, password.toCharArray());
    }
    return store;
  }

  private static void checkKey(KeyStore store, Path file) throws GeneralSecurityException {
    for (String alias : Collections.list(store.aliases())) {
      if (store.isKeyEntry(alias) && store.getCertificate(alias) instanceof X509Certificate own) {
        Instant end = own.getNotAfter().toInstant();
        if (end.isBefore(Instant.now())) {
          throw new InputException(
              file + " expired at " + end + "; make new certificates with 'forerun certificates'");
        }
        return;
      }
    }
    throw new InputException(file + " holds no private key; copy the directory again");
  }

  @Override
  public String toString() {
    return tls.isPresent() ? "mutual TLS" : "no TLS";
  }
}
