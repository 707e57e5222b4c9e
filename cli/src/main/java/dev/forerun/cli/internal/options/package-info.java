/** Options that several commands share, and the engine, directory and view that they lead to. */
package dev.forerun.cli.internal.options;
