/** A program that embeds a lineage analysis, and a rare event other than mutation. */
package dev.forerun.samples.lineage;
