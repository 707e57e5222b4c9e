/** What a generation of ABC draws from and accepts: its kernel, threshold and scaled statistics. */
package dev.forerun.core.abc.internal.proposal;
