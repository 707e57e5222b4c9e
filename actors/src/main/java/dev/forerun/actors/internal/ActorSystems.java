package dev.forerun.actors.internal;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.forerun.actors.internal.pool.Background;
import java.util.ServiceLoader;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.LoggerFactory;

/** Starts and stops actor systems that leave their host's configuration and JVM alone. */
public final class ActorSystems {
  private static final ClassLoader LOADER = ActorSystems.class.getClassLoader();
  private static final String SLF4J_VERBOSITY = "slf4j.internal.verbosity";
  private static final int GRACE_SECONDS = 2;
  private static final AtomicLong SPAWNED = new AtomicLong();

  private ActorSystems() {}

  /** The host's application.conf is never read. */
  public static ActorSystem<Void> start(Config overrides) {
    Background.run(ActorSystems::startLogging);
    Config config =
        overrides
            .withFallback(ConfigFactory.parseResources(LOADER, "dev/forerun/actors/engine.conf"))
            .withFallback(ConfigFactory.defaultReference(LOADER));
    startLogging();
    return Adapter.toTyped(akka.actor.ActorSystem.create("forerun", config, LOADER));
  }

  /** Spawns a top-level actor, numbered so that a name can be used again. */
  public static <M> ActorRef<M> spawn(ActorSystem<?> system, Behavior<M> behavior, String name) {
    return Adapter.spawn(system.classicSystem(), behavior, name + "-" + SPAWNED.incrementAndGet());
  }

  /** Returns within seconds, with the system's port free again. */
  public static void stop(ActorSystem<?> system) {
    system.terminate();
    Future<?> ended = system.getWhenTerminated().toCompletableFuture();
    if (!Background.await(ended, GRACE_SECONDS)) {
      // Artery can wait for ever for its streams to end. This stops them, and their sockets.
      ExtendedActorSystem classic = (ExtendedActorSystem) system.classicSystem();
      classic.stop(classic.systemGuardian());
      Background.await(ended, 4 * GRACE_SECONDS);
    }
  }

  /** Akka logs through SLF4J, which prints a complaint in a host that has no logging at all. */
  private static synchronized void startLogging() {
    boolean hush = System.getProperty(SLF4J_VERBOSITY) == null && !hasLoggingProvider();
    if (hush) {
      System.setProperty(SLF4J_VERBOSITY, "ERROR");
    }
    LoggerFactory.getILoggerFactory();
    if (hush) {
      System.clearProperty(SLF4J_VERBOSITY);
    }
  }

  private static boolean hasLoggingProvider() {
    try {
      Class<?> provider = Class.forName("org.slf4j.spi.SLF4JServiceProvider", false, LOADER);
      return ServiceLoader.load(provider, LOADER).stream().findAny().isPresent();
    } catch (ClassNotFoundException hostHasSlf4j1) {
      return true;
    }
  }
}
