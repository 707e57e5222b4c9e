/**
 * The supervisor, coordinators and workers as actors. They carry out what {@code
 * core.internal.coordination} decides.
 */
package dev.forerun.actors.internal.pool;
