/** {@code command}: a long-lived program that speaks JSON Lines. */
package dev.forerun.adapters.internal.command;
