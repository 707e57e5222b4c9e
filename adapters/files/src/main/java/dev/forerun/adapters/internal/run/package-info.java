/** A run's directory: its lock, manifest, log and summary. */
package dev.forerun.adapters.internal.run;
