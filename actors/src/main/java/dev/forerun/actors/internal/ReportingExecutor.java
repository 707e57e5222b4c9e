package dev.forerun.actors.internal;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import akka.dispatch.ForkJoinExecutorConfigurator;
import akka.dispatch.MonitorableThreadFactory;
import com.typesafe.config.Config;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Akka's usual executor, named in engine.conf. Akka keeps its threads' fatal errors to itself; this
 * shows them first to the process's own handler, as on any other thread.
 */
public final class ReportingExecutor extends ExecutorServiceConfigurator {
  private final ForkJoinExecutorConfigurator usual;

  public ReportingExecutor(Config config, DispatcherPrerequisites prerequisites) {
    super(config, prerequisites);
    usual = new ForkJoinExecutorConfigurator(config.getConfig("fork-join-executor"), prerequisites);
  }

  @Override
  public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
    MonitorableThreadFactory akka = (MonitorableThreadFactory) threads;
    Thread.UncaughtExceptionHandler both =
        (thread, failure) -> {
          Thread.UncaughtExceptionHandler process = Thread.getDefaultUncaughtExceptionHandler();
          if (process != null && failure instanceof Error) {
            process.uncaughtException(thread, failure);
          }
          akka.exceptionHandler().uncaughtException(thread, failure);
        };
    return usual.createExecutorServiceFactory(
        id,
        new MonitorableThreadFactory(
            akka.name(), akka.daemonic(), akka.contextClassLoader(), both, new AtomicLong()));
  }
}
