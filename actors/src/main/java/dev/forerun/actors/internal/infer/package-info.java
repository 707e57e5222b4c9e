/** Runs an inference under a study's supervisor, by any method, and tells its host. */
package dev.forerun.actors.internal.infer;
