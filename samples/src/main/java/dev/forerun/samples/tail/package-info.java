/** A program that embeds the tail of a sum. */
package dev.forerun.samples.tail;
