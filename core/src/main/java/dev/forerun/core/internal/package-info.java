/**
 * Small helpers for every module: numbers in words, spelling suggestions, hashes and the version.
 */
package dev.forerun.core.internal;
