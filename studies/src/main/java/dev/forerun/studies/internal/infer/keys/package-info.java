/** Reads an inference's keys into a problem and its settings, whatever the method. */
package dev.forerun.studies.internal.infer.keys;
