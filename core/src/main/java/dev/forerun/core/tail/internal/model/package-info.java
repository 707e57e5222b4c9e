/**
 * The tail of any model's output. Rising levels (Au and Beck 2001) find where in the inputs the
 * event happens, design points and a wider search look for regions that the levels passed by, and
 * importance sampling from a mixture over all of them gives the probability. A score is the output,
 * negated for a lower tail.
 */
package dev.forerun.core.tail.internal.model;
