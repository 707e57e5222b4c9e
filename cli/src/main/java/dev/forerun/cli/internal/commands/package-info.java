/** One class for each command. What a study computes and writes is left to {@code studies}. */
package dev.forerun.cli.internal.commands;
