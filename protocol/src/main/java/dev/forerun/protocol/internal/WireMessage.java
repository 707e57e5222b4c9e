package dev.forerun.protocol.internal;

/** Marks what Akka sends between nodes, as Jackson CBOR. */
public interface WireMessage {}
