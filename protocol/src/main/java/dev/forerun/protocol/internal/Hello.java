package dev.forerun.protocol.internal;

import akka.actor.typed.ActorRef;

/**
 * A worker node offers itself to the coordinator, again and again until it is answered. This
 * message and {@link Envelope.Goodbye} must stay readable by every version, so that a mismatch can
 * be refused by name.
 */
public record Hello(String version, int workers, ActorRef<Envelope> replyTo)
    implements WireMessage {}
