/** Runs each kind of study from a Java program. No Akka or Scala type shows here. */
package dev.forerun.api;
