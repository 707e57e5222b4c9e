/** The standard streams, the progress line, Ctrl-C and exit codes. */
package dev.forerun.cli.internal.terminal;
