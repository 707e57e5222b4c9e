package dev.forerun.actors.internal.pool;

/** A machine, or a process on one, and how many workers it offers. */
public record NodeStatus(String name, int workers) {}
