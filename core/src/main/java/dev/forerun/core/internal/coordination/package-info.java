/**
 * The one way in which any study's tasks reach workers. A {@code Supervision} lends the workers to
 * a {@code Coordination} for each open generation. Both are state machines with no clock, thread or
 * randomness, so actors and virtual time drive the same decisions.
 */
package dev.forerun.core.internal.coordination;
