package dev.forerun.core.internal.work;

/** A large, unchanging value that many tasks need. It is sent to each node once, by its key. */
public record Shared(String key, Object value) {}
