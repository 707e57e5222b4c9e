/** Reads study files into values that know their file, line and key. It knows no kind's keys. */
package dev.forerun.adapters.internal.study;
