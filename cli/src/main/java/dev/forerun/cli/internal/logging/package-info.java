/** Sends what libraries log to the run's log, and keeps it off the terminal. */
package dev.forerun.cli.internal.logging;
