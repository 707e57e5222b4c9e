/** The API of inference, under every method: how to state a study, and what comes back. */
package dev.forerun.core.abc;
