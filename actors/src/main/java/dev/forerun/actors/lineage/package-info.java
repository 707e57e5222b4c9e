/**
 * A stream of lineage events as an Akka behaviour, for a host that has an actor system of its own.
 */
package dev.forerun.actors.lineage;
