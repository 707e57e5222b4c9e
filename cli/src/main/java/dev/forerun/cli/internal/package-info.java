/** The {@code forerun} process: its entry point and its list of commands. */
package dev.forerun.cli.internal;
