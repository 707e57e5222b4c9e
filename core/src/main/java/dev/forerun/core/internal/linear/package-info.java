/**
 * Small dense linear algebra on plain arrays. The order of each sum is part of every seeded result
 * that rests on it.
 */
package dev.forerun.core.internal.linear;
