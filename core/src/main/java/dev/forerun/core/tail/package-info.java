/** The API of the tail of a sum: its terms, and the estimate for each threshold. */
package dev.forerun.core.tail;
