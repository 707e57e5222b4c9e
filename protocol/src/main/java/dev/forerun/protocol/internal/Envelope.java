package dev.forerun.protocol.internal;

import akka.actor.typed.ActorRef;

/**
 * What passes between the two ends of a session, as Jackson CBOR. Any of these may be lost on the
 * way. All but a frame must stay readable by every version, so that a mismatch is refused by name.
 */
public sealed interface Envelope {
  /** From the coordinator to a new member, again and again until it says hello. */
  record Invitation(ActorRef<Envelope> session) implements Envelope {}

  record Hello(String version, int workers, ActorRef<Envelope> agent) implements Envelope {}

  /**
   * A piece of a {@link Link}'s stream. With no bytes it is only an acknowledgement and a sign of
   * life.
   *
   * @param received how many frames the sender has had from the other end
   */
  record Frame(long number, long received, byte[] bytes) implements Envelope {}

  record Goodbye(Reason reason, String text) implements Envelope {}

  enum Reason {
    /** The study is over. */
    ENDED,
    /** The sender is going away, and the study is not over. */
    LEFT,
    /** The worker node cannot take part in this study. */
    CANNOT_RUN
  }
}
