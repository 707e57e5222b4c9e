/** An agent-based tuberculosis granuloma, as the source of a lineage study. */
package dev.forerun.samples.granuloma;
