package dev.forerun.core.work;

/** A large, unchanging value that many tasks need. It is sent to each node once, by its key. */
public record Shared(String key, Object value) {}
